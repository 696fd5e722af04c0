(* Instances, points and certificates, from JSON to the types of the proofs. *)

open Json
module V = Verified

let most_items = 20
let most_labels = 1000
let most_exponent = 5000

let rec nat n = if n = 0 then V.O else V.S (nat (n - 1))
let rec int_of_nat = function V.O -> 0 | V.S n -> 1 + int_of_nat n
let to_coq q = { V.qnum = Q.num q; qden = Q.den q }
let of_coq { V.qnum; qden } = Q.make qnum qden

let text = function Atom text -> text | _ -> bad "expected a number or a string"
let word node = String.lowercase_ascii (String.trim (text node))

let list ?count decode = function
  | Array elements ->
      (match count with
       | Some count when List.length elements <> count -> bad "expected %d elements" count
       | _ -> List.rev (List.rev_map decode elements))
  | _ -> bad "expected an array"

let members = function Object members -> members | _ -> bad "expected an object"

let allow_keys known node =
  let keys = List.map fst (members node) in
  List.iter (fun key -> if not (List.mem key known) then bad "unknown key %S" key) keys;
  if List.length (List.sort_uniq compare keys) < List.length keys then bad "a key is repeated"

let field node key decode =
  match List.assoc_opt key (members node) with
  | None -> bad "%s is missing" key
  | Some value -> (try decode value with Bad message -> bad "%s: %s" key message)

let one_of choices node =
  match List.assoc_opt (word node) choices with
  | Some choice -> choice
  | None -> bad "expected %s, not %S" (String.concat " or " (List.map fst choices)) (text node)

let rational node =
  let malformed () = bad "%S is not a number" (text node) in
  let digits s =
    if s <> "" && String.for_all (fun c -> '0' <= c && c <= '9') s then Z.of_string s else malformed ()
  in
  let signed unsigned s =
    if s = "" || not (String.contains "+-" s.[0]) then unsigned s
    else (if s.[0] = '-' then Q.neg else Fun.id) (unsigned (String.sub s 1 (String.length s - 1)))
  in
  let whole s = Q.of_bigint (digits s) in
  let power_of_ten e = (if e < 0 then Q.inv else Fun.id) (Q.of_bigint (Z.pow (Z.of_int 10) (abs e))) in
  let decimal s =
    match String.split_on_char '.' s with
    | [ _ ] -> whole s
    | [ before; after ] -> Q.div (whole (before ^ after)) (power_of_ten (String.length after))
    | _ -> malformed ()
  in
  let unsigned s =
    match (String.split_on_char '/' s, String.split_on_char 'e' s) with
    | [ p; q ], _ when Z.sign (digits q) > 0 -> Q.make (digits p) (digits q)
    | [ _ ], [ mantissa ] -> decimal mantissa
    | [ _ ], [ mantissa; exponent ] when Q.(abs (signed whole exponent) <= of_int most_exponent) ->
        Q.mul (decimal mantissa) (power_of_ten (Q.to_int (signed whole exponent)))
    | _ -> malformed ()
  in
  signed unsigned (word node)

let number node = to_coq (rational node)
let non_negative node = if Q.sign (rational node) < 0 then bad "%s is negative" (text node) else number node

let natural node =
  let { V.qnum; qden } = non_negative node in
  if Z.equal qden Z.one then qnum else bad "%s is not a whole number" (text node)

let int least most node =
  let z = natural node in
  if Z.geq z (Z.of_int least) && Z.leq z (Z.of_int most) then Z.to_int z
  else bad "expected a whole number from %d to %d" least most

let capacity node = to_coq (Q.of_bigint (natural node))
let matrix ?rows columns = list ?count:rows (list ~count:columns number)

let item_set n node =
  let items = list (int 0 (n - 1)) node in
  List.init n (fun item -> List.mem item items)

let kind_of known node =
  try field node "type" (one_of known)
  with Bad message -> bad "%s; ksub export rewrites other kinds" message

let constraint_ n node =
  let uniform () = V.Uniform (field node "rank" capacity) in
  let partition () =
    let parts = field node "parts" (list (item_set n)) in
    V.Partition (List.combine parts (field node "capacities" (list ~count:(List.length parts) capacity)))
  in
  let knapsack () =
    V.Knapsack (field node "costs" (list ~count:n non_negative), field node "budget" non_negative)
  in
  let bases () = V.Listed (field node "bases" (list (item_set n))) in
  let keys, decode =
    kind_of
      [ ("uniform", ([ "rank" ], uniform)); ("partition", ([ "parts"; "capacities" ], partition));
        ("knapsack", ([ "costs"; "budget" ], knapsack)); ("bases", ([ "bases" ], bases)) ]
      node
  in
  allow_keys ("type" :: keys) node;
  decode ()

let table n k node =
  kind_of [ ("table", ()) ] node;
  allow_keys [ "type"; "values" ] node;
  let values = field node "values" (list number) and size = Z.pow (Z.of_int (k + 1)) n in
  if Z.equal (Z.of_int (List.length values)) size then values
  else bad "expected %s values" (Z.to_string size)

let header name keys root =
  field root "format" (fun node -> if text node <> name then bad "expected %S" name);
  allow_keys ("format" :: "n" :: "k" :: keys) root;
  (field root "n" (int 1 most_items), field root "k" (int 1 most_labels))

let instance root =
  let n, k =
    header "ksub-instance/1" [ "objective"; "constraints"; "items"; "labels"; "description" ] root
  in
  { V.item_count = nat n;
    label_count = nat k;
    table = field root "objective" (table n k);
    constraints =
      (if List.mem_assoc "constraints" (members root) then field root "constraints" (list (constraint_ n))
       else []) }

let rules = [ ("monotone", V.Monotone); ("nonmonotone", V.Nonmonotone); ("top-two", V.TopTwo) ]

let certificate root =
  let n, k =
    header "ksub-certificate/1"
      [ "instance"; "rule"; "c"; "ratio"; "mass"; "error"; "directions"; "fractional"; "fractional_value";
        "solution"; "value"; "claim" ]
      root
  in
  let steps node = match matrix n node with [] -> bad "a run has at least one step" | rows -> rows in
  { V.stated_fingerprint = field root "instance" natural;
    stated_items = nat n;
    stated_labels = nat k;
    stated_rule = field root "rule" (one_of rules);
    stated_constant = field root "c" number;
    stated_ratio = field root "ratio" number;
    stated_mass = field root "mass" number;
    stated_error = field root "error" number;
    directions = field root "directions" steps;
    fractional = field root "fractional" (matrix ~rows:n k);
    fractional_value = field root "fractional_value" number;
    solution = field root "solution" (list ~count:n (fun node -> nat (int 0 k node)));
    solution_value = field root "value" number;
    claims_solution = field root "claim" (one_of [ ("solution", true); ("fractional", false) ]) }
