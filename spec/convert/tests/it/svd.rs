use crate::{convert, refuses};

pub const SVD: &str = r#"<?xml version="1.0"?>
<device><name>DEMO</name><cpu><endian>little</endian></cpu><size>16</size><access>read-write</access>
<peripherals><peripheral><name>T0</name><baseAddress>0x100</baseAddress>
  <interrupt><name>I</name></interrupt>
  <registers>
  <register><name>CR</name><description>a &lt; b</description><addressOffset>2</addressOffset>
    <resetValue>0x1234</resetValue><resetMask>0xFF00</resetMask><fields>
    <field><name>MODE</name><bitRange>[9:7]</bitRange><enumeratedValues><name>M</name>
      <enumeratedValue><name>Off</name><value>0</value></enumeratedValue>
      <enumeratedValue><name>On</name><value>#10x</value></enumeratedValue></enumeratedValues></field>
    <field><name>NEXT</name><lsb>12</lsb><msb>14</msb><enumeratedValues derivedFrom="M"/></field>
    <field><name>F%s</name><dim>2</dim><dimIncrement>1</dimIncrement><dimIndex>A-B</dimIndex><bitOffset>0</bitOffset>
      <bitWidth>1</bitWidth><modifiedWriteValues>oneToClear</modifiedWriteValues></field></fields></register>
  <cluster><name>CH[%s]</name><dim>2</dim><dimIncrement>16</dimIncrement><addressOffset>0x10</addressOffset>
    <register><name>D</name><addressOffset>4</addressOffset><size>8</size><access>read-only</access></register>
    <register><name>E</name><addressOffset>4</addressOffset><size>8</size><access>read-only</access></register>
  </cluster></registers></peripheral>
<peripheral derivedFrom="T0"><name>T1</name><baseAddress>0x200</baseAddress></peripheral></peripherals></device>"#;

#[test]
fn derived_and_repeated_elements_are_placed() {
    let spec = convert("-", SVD);
    spec.has(&[
        "T0_CR: address: 102h access: rw doc: a < b",
        "T1_CR: address: 202h",
        "reset: [unknown, 12h]",
        "On: {value: 4, also: [5]}",
        "FB: access: write_one_to_clear",
        "T1_CH_D: address: 214h count: 2 stride: 16 access: r layout: VALUE[7:0]",
        "view_of: T1_CH_D",
    ]);
    spec.says(&["`interrupt` is not carried over", "<stdin>:4:3"]);
    // 5281h, low byte first.
    assert_eq!(["NEXT", "MODE", "FB", "FA"].map(|field| spec.reads("T1_CR", field, &[0x81, 0x52])), [5, 5, 0, 1]);
}

#[test]
fn a_fault_names_its_line() {
    refuses("a.svd", SVD.replace("0x1234", "12x"), &["a.svd:7", "not a number"]);
    refuses("a.svd", SVD.replace("From=\"M\"", "From=\"N\""), &["a.svd:11", "`N`"]);
    refuses("a.svd", SVD.replace("</cluster>", "</clutter>"), &["a.svd:17", "not XML"]);
}
