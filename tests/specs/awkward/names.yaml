# Names that are keywords, or that generated code uses itself.
format: 1
chip: device
pins: {Self: A pin., 3V3: A supply.}
enums:
  Result: {values: {Self: 0, Ok: 1, 1.5V: 2, 15V: 3, +5V: 4, -5V: 5, from_code: 6, type: 7}}
  Ok: {values: {Null: 0, ON: 1}}
commands:
  Device:
    address: 0
    access: rw
    layout:
      - type Self crate new RESET Option Result Device
      - core 3D_EN ON encode decode clone eq fmt
      - not neg next len is_empty from_x to_x_mut into_x
      - value bits bytes index field runtime foo starts_reset
      - _a 1_2b ZEROED INFO super async default drop
    rules: [type or not new]
  Self:
    address: 1
    layout: Self[2:0] crate fn[3:0]
    fields:
      Self: {enum: Result}
      crate: {enum: Ok}
      fn: {unit: {0..15: step 2 µm}}
  Option: {address: 2, layout: "Option[7:0]", fields: {Option: {unit: {0..9: step 1 type}}}}
  Some: {address: 3}
  None: {address: 4}
  Err: {address: 5}
  type: {address: 6}
  core: {address: 7}
  3D_EN: {address: 8, wait: 1 ms}
  ON: {address: 9}
  RESET: {address: 10}
  Command: {address: 11}
  Chip: {address: 12}
  Code: {address: 13}
  Copy: {address: 14}
  T: {address: 15}
  runtime: {address: 16}
  sequences: {address: 17}
  Debug: {address: 18}
  Sized: {address: 19}
  "7": {address: 20}
  I_N_F_O: {address: 21}
  u8: {address: 22, layout: "0000000 new[8]"}
  usize: {address: 23, layout: "new[7:0]"}
values:
  new: {commands: [u8, usize], enum: Result, unit: {8..511: step 1 code}}
sequences:
  BYTES: {steps: [{write: type}]}
  "7": {steps: [{write: "7"}]}
  match:
    params: {self: {bits: 8}, "7": {bits: 32}, foo: {bits: 1}, runtime: {bits: 16}}
    steps: [{write: usize, with: {new: $self}}]
formulas:
  type: {inputs: {self: 1, formula: 2 V, Self_: 3, unused: 4, result: 5}, value: self + formula * Self_ - result + value(fn)}
  Type: {value: type / 2 + Option.Option}
  "7": {value: 1}
