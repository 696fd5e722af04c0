(* The command around the extracted checker. Its exit statuses are those of ksub verify. *)

module V = Verified

let show q = Q.to_string (Decode.of_coq q)

(* The name of the check, its step if it has one, and the reason. *)
let explain = function
  | V.OtherInstance -> ("instance", None, "the certificate is for another instance")
  | NotKSubmodular -> ("k-submodular", None, "the table is not exactly k-submodular")
  | OneLabel -> ("one-label", None, "with k = 1 the rules need a monotone f")
  | WrongConstant -> ("constant", None, "the rule does not prove this c for this f")
  | WrongRatio -> ("ratio", None, "the ratio is not 1/(1+c)")
  | WrongError -> ("error", None, "the error term is not M r^2 / N")
  | OutOfRange step -> ("range", Some step, "a mass is not between 0 and 1")
  | IdleItem step -> ("idle-item", Some step, "an item with mass is infeasible alone or gains nothing")
  | TooHeavy step -> ("mass", Some step, "the direction's total is more than the stated mass")
  | OutsidePolytope step -> ("polytope", Some step, "the direction is outside the polytope")
  | NotBest step -> ("best-direction", Some step, "a feasible set is a better direction")
  | OtherPoint -> ("point", None, "the directions do not lead to the fractional point")
  | OtherFractionalValue -> ("fractional-value", None, "the fractional value is not F at the point")
  | Infeasible -> ("feasible", None, "the solution breaks a constraint")
  | OtherValue -> ("value", None, "the value is not f of the solution")
  | RoundingLoses -> ("rounding", None, "the bound is claimed for a solution worth less than the point")

let say_proved (run : V.certificate) =
  Printf.printf "Valid, by the theorem checker_sound.\n  f is k-submodular.\n";
  Printf.printf "  The solution is feasible, and its value is %s.\n" (show run.solution_value);
  Printf.printf "  The fractional point x is in the polytope, and F(x) is %s.\n" (show run.fractional_value);
  Printf.printf "  For every feasible o: %s - f(0) >= %s (f(o) - f(0)) - %s.\n"
    (if run.claims_solution then "value" else "F(x)") (show run.stated_ratio) (show run.stated_error);
  if not run.claims_solution then
    print_string "  The bound is about x alone. No ratio is certified for the solution.\n"

let verify instance_path certificate_path =
  let problem = Json.read Decode.instance instance_path in
  let run = Json.read Decode.certificate certificate_path in
  match V.check problem run with
  | Accepted -> say_proved run; 0
  | Rejected fault ->
      let name, step, reason = explain fault in
      let place = Option.fold step ~none:"" ~some:(fun s -> Printf.sprintf " at step %d" (Decode.int_of_nat s)) in
      Printf.printf "Refuted by the check %S%s: %s.\n" name place reason;
      1

let evaluate instance_path point_path =
  let problem = Json.read Decode.instance instance_path in
  let n = problem.item_count and k = problem.label_count and f = V.objective_of problem in
  let x = V.entry (Json.read (Decode.matrix ~rows:(Decode.int_of_nat n) (Decode.int_of_nat k)) point_path) in
  let quoted q = "\"" ^ show q ^ "\"" in
  let array element values = "[" ^ String.concat ", " (List.map element values) ^ "]" in
  Printf.printf "{\"value\": %s, \"gradient\": %s}\n" (quoted (V.value_at n k f x))
    (array (array quoted) (V.gradient_at n k f x));
  0

let run = function
  | [ "--eval"; instance; point ] -> evaluate instance point
  | [ instance; certificate ] when instance <> "--eval" -> verify instance certificate
  | _ -> Json.bad "usage: checker INSTANCE CERTIFICATE, or checker --eval INSTANCE POINT"

let () =
  let fail status message = prerr_endline ("checker: " ^ message); status in
  let status =
    try run (List.tl (Array.to_list Sys.argv)) with
    | Json.Bad message | Sys_error message -> fail 2 message
    | Stack_overflow | Out_of_memory -> fail 3 "the input is too large for the stack or the memory"
  in
  exit (try flush stdout; status with Sys_error message -> close_out_noerr stdout; fail 4 message)
