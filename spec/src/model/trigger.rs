//! A command's `resets_when` as bit patterns, which a driver can match against raw bytes.

use super::{Code, Command, Expression, Field, Operator, Term};

/// More patterns than this cost more flash than they are worth.
const MOST_PATTERNS: usize = 32;

/// Each code of a field up to this wide can be tried.
const NARROW: u32 = 8;

/// A mask and the value of its bits. Both cover all a command's bytes.
type Bits = (Vec<u8>, Vec<u8>);

impl Command {
    /// The masks and values of which a write must match one to start the command's reset.
    ///
    /// It is empty where any write may. A part of `resets_when` that the bytes do not settle is taken to hold.
    pub fn reset_patterns(&self) -> Vec<(Vec<u8>, Vec<u8>)> {
        let patterns = self.resets_when.as_ref().map(|when| self.patterns(&when.term)).unwrap_or_default();
        if patterns.contains(&self.any_bits()) { Vec::new() } else { patterns }
    }

    fn patterns(&self, term: &Term) -> Vec<Bits> {
        let patterns = match term {
            Term::Apply(Operator::Or, sides) => Some(sides.iter().flat_map(|side| self.patterns(side)).collect()),
            Term::Apply(Operator::And, sides) => {
                let (left, right) = (self.patterns(&sides[0]), self.patterns(&sides[1]));
                Some(left.iter().flat_map(|left| right.iter().filter_map(|right| both(left, right))).collect())
            }
            _ => self.patterns_of_one_field(term),
        };
        patterns.filter(|patterns| patterns.len() <= MOST_PATTERNS).unwrap_or_else(|| vec![self.any_bits()])
    }

    fn patterns_of_one_field(&self, term: &Term) -> Option<Vec<Bits>> {
        let condition = Expression { text: String::new(), term: term.clone(), formulas: Vec::new() };
        let variable = *condition.variables().first()?;
        let field = self.field_of(variable).filter(|field| field.array.is_none())?;
        if let Term::Apply(Operator::Equal, sides) = term
            && let [Term::Variable(_), Term::Number(code)] | [Term::Number(code), Term::Variable(_)] = sides[..]
        {
            return Some(vec![self.field_bits(field, -1, code as Code)]);
        }
        if field.meaning.width > NARROW {
            return None;
        }
        let may_hold = |bits: u64| {
            let code = field.meaning.code_of_bits(bits) as f64;
            condition.holds(&|wanted| (wanted == variable).then_some(code)) != Some(false)
        };
        let holds: Vec<bool> = (0..1 << field.meaning.width).map(may_hold).collect();
        Some(blocks(&holds, 0).into_iter().map(|(first, len)| self.field_bits(field, -len, first)).collect())
    }

    fn any_bits(&self) -> Bits {
        (vec![0; self.byte_len()], vec![0; self.byte_len()])
    }

    fn field_bits(&self, field: &Field, mask: Code, code: Code) -> Bits {
        let mut bits = self.any_bits();
        field.set(&mut bits.0, 0, mask);
        field.set(&mut bits.1, 0, code);
        bits
    }
}

/// The first code and the length of each largest aligned block in which all of `holds` is true.
fn blocks(holds: &[bool], first: Code) -> Vec<(Code, Code)> {
    match (holds.contains(&true), holds.contains(&false)) {
        (false, _) => Vec::new(),
        (true, false) => vec![(first, holds.len() as Code)],
        (true, true) => {
            let (low, high) = holds.split_at(holds.len() / 2);
            [blocks(low, first), blocks(high, first + low.len() as Code)].concat()
        }
    }
}

/// The bits that match both, if any can.
fn both((mask, value): &Bits, (other_mask, other_value): &Bits) -> Option<Bits> {
    let union = |left: &[u8], right: &[u8]| left.iter().zip(right).map(|(left, right)| left | right).collect();
    let agree = (0..mask.len()).all(|at| (value[at] ^ other_value[at]) & mask[at] & other_mask[at] == 0);
    agree.then(|| (union(mask, other_mask), union(value, other_value)))
}

#[cfg(test)]
mod tests {
    use crate::Chip;

    /// The bytes that the patterns of `resets_when` match.
    fn matched(resets_when: &str) -> Vec<u8> {
        let command =
            format!("{{address: 1, layout: 'A B MODE[5:0]', resets: software, resets_when: '{resets_when}'}}");
        let yaml = format!("format: 1\nchip: demo\nstates: {{awake: {{reset: 0}}}}\ncommands: {{CONTROL: {command}}}");
        let patterns = Chip::parse("demo.yaml", &yaml).unwrap().commands[0].reset_patterns();
        let matches =
            |byte: &u8| patterns.is_empty() || patterns.iter().any(|(mask, value)| byte & mask[0] == value[0]);
        (0..=u8::MAX).filter(matches).collect()
    }

    fn bytes(pick: impl Fn(u8) -> bool) -> Vec<u8> {
        (0..=u8::MAX).filter(|byte| pick(*byte)).collect()
    }

    #[test]
    fn patterns_match_the_bytes_that_reset() {
        assert_eq!(matched("A"), bytes(|byte| byte >= 0x80));
        assert_eq!(matched("A or B"), bytes(|byte| byte >= 0x40));
        assert_eq!(matched("MODE == 36h and not A"), [0x36, 0x76]);
        assert_eq!(matched("B and MODE >= 5 and MODE < 9"), bytes(|byte| (0x45..0x49).contains(&(byte & 0x7F))));
    }

    #[test]
    fn what_the_bytes_do_not_settle_may_hold() {
        assert_eq!(matched("A and awake"), bytes(|byte| byte >= 0x80));
        assert_eq!(matched("A or awake").len(), 256);
    }
}
