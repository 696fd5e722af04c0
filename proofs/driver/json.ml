(* A reader for JSON in UTF-8. Numbers and strings keep their own text. *)

type t =
  | Atom of string (* a number, a string without its quotes, true, false or null *)
  | Array of t list
  | Object of (string * t) list

exception Bad of string

let bad format = Printf.ksprintf (fun message -> raise (Bad message)) format
let most_nesting = 64

let parse text =
  if String.contains text '\000' then bad "not UTF-8 text; if it is UTF-16, save it as UTF-8";
  let length = String.length text in
  let at = ref (if length >= 3 && String.sub text 0 3 = "\xef\xbb\xbf" then 3 else 0) in
  let peek () = if !at < length then text.[!at] else bad "the file ends too early" in
  let skip_while test = while !at < length && test text.[!at] do incr at done in
  let skip_space () = skip_while (String.contains " \t\r\n") in
  let accept c = skip_space (); peek () = c && (incr at; true) in
  let expect c = if not (accept c) then bad "byte %d: not valid JSON: expected %c" (!at + 1) c in
  let quoted () =
    let start = !at in
    while peek () <> '"' do at := !at + if peek () = '\\' then 2 else 1 done;
    incr at;
    String.sub text start (!at - 1 - start)
  in
  let bare () =
    let start = !at in
    skip_while (String.contains "0123456789+-.Eaeflnrstu");
    if !at = start then bad "byte %d: not valid JSON: expected a value" (start + 1);
    String.sub text start (!at - start)
  in
  let sequence close element =
    let rec more found =
      let found = element () :: found in
      if accept ',' then more found else (expect close; List.rev found)
    in
    if accept close then [] else more []
  in
  let rec value depth () =
    if depth > most_nesting then bad "byte %d: nested too deeply" !at
    else if accept '[' then Array (sequence ']' (value (depth + 1)))
    else if accept '{' then Object (sequence '}' (member (depth + 1)))
    else Atom (if accept '"' then quoted () else bare ())
  and member depth () =
    expect '"';
    let key = quoted () in
    expect ':';
    (key, value depth ())
  in
  let root = value 0 () in
  skip_space ();
  if !at < length then bad "byte %d: text after the end" (!at + 1);
  root

let contents channel =
  let buffer = Buffer.create 65536 in
  (try while true do Buffer.add_channel buffer channel 65536 done with End_of_file -> ());
  Buffer.contents buffer

(* Applies [decode] to the file, or to standard input for "-", and names it in any complaint. *)
let read decode path =
  let channel = if path = "-" then stdin else open_in_bin path in
  try decode (parse (contents channel)) with Bad message -> bad "%s: %s" path message
