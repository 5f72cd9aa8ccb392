//! Keeps variables, counters and clocks live where the target can, and fixes their values where it cannot.

use super::Clocks;
use super::counter::{self, Native};
use super::fit::{Fit, Usage};
use super::{ClockSupport, CounterSupport, Placing, Templates};
use crate::diagnostic::{Code, Diagnostic};
use crate::evaluate;
use crate::model::{ClockField, Content, Counter, Element, Keep, Offset, Part, Variable, joined};
use crate::source::Span;

/// The live fields of the fitted design. Each remembers the source's part that it stands for.
#[derive(Default)]
struct Kept {
    variables: Vec<(Part, Variable)>,
    counters: Vec<(usize, Counter)>,
    name_lists: Vec<ClockField>,
    offsets: Vec<Offset>,
}

impl Fit<'_> {
    /// Reports that `element` is fixed at its present values, and limits the run to the labels that share them.
    pub fn bake(&mut self, element: &Element, why: &str) {
        for part in element.content().into_iter().flatten() {
            self.bake_part(part, element.span, why);
        }
    }

    fn bake_part(&mut self, part: &Part, span: Span, why: &str) -> Part {
        match part {
            Part::Literal(_) => {}
            Part::Variable(index) => {
                let declared = self.label.variables.get(*index).is_some_and(|variable| variable.declared);
                if self.label.keep != Keep::No && (declared || !matches!(self.usage, Usage::Printed(_))) {
                    let message = format!("{why}, so this field is sent with its present value and cannot be updated");
                    let hint = "convert each later update too, naming this job with `--include`";
                    self.diagnostics.report(Diagnostic::warning(Code::Unrolled, span, message).with_hint(hint));
                }
            }
            Part::Counter(index) => self.unroll(*index, span, why),
            Part::Clock(_) => self.diagnostics.report(match self.clocks {
                Clocks::Fresh(_) => {
                    self.holds_for = 1;
                    Diagnostic::note(
                        Code::FrozenClock,
                        span,
                        format!("{why}, so this date or time is worked out as each label is sent"),
                    )
                }
                Clocks::Frozen(_) => Diagnostic::warning(
                    Code::FrozenClock,
                    span,
                    format!("{why}, so this date or time will never change"),
                ),
                Clocks::Refused => Diagnostic::error(
                    Code::NoCounterpart,
                    span,
                    format!("{why}, so this date or time cannot stay live"),
                )
                .with_hint("`--freeze-clock` fixes it at the time of conversion, or at `--clock`"),
            }),
        }
        Part::Literal(evaluate::part_text(&self.label, part, self.clock()))
    }

    fn unroll(&mut self, index: usize, span: Span, why: &str) {
        let Some(counter) = self.label.counters.get(index).filter(|counter| counter.step != 0) else { return };
        if let Usage::Printed(_) = self.usage {
            self.holds_for = self.holds_for.min(counter.labels_before_change());
            self.longest_piece = self.longest_piece.min(counter.repeat);
            self.diagnostics.warning(
                Code::Unrolled,
                span,
                format!("{why}, so each value of this counter is sent by itself"),
            );
        } else {
            let message = format!("{why}, and with no quantity this counter cannot be sent value by value");
            let hint = "print a set quantity of the format in the same job";
            self.diagnostics.report(Diagnostic::error(Code::NoCounterpart, span, message).with_hint(hint));
        }
    }

    pub fn fit_live_fields(&mut self, elements: &mut [Element]) {
        let mut kept = Kept::default();
        for element in elements.iter_mut().filter(|element| element.is_live()) {
            let span = element.span;
            let Some(content) = element.content_mut() else { continue };
            self.fit_clock(content, span, &mut kept);
            let source = std::mem::take(content);
            let counted = self.fit_counter_field(&source, span, &mut kept);
            *content = joined(
                counted
                    .unwrap_or_else(|| source.iter().flat_map(|part| self.fit_part(part, span, &mut kept)).collect()),
            );
        }
        self.label.variables = kept.variables.into_iter().map(|(_, variable)| variable).collect();
        self.label.counters = kept.counters.into_iter().map(|(_, counter)| counter).collect();
        if self.label.keep == Keep::Held && self.label.variables.is_empty() && matches!(self.usage, Usage::Printed(_)) {
            self.label.keep = Keep::No;
        }
    }

    /// A field's clock parts stay live together or not at all: a live day beside a frozen month is a wrong date.
    fn fit_clock(&mut self, content: &mut Content, span: Span, kept: &mut Kept) {
        let title = self.profile.title;
        let mut clocks =
            content.iter().filter_map(|part| if let Part::Clock(field) = part { Some(field) } else { None });
        let mut offsets = clocks.clone().map(|field| field.offset).filter(|&offset| offset != Offset::default());
        let mixes_offsets = offsets.next().is_some_and(|first| offsets.any(|other| other != first));
        let why = match &self.profile.clock {
            _ if clocks.clone().next().is_none() => return,
            None => format!("{title} has no clock"),
            Some(support) if mixes_offsets && support.one_offset_a_field => {
                format!("{title} has one date offset for a field")
            }
            Some(support)
                if (support.combines)(content)
                    && clocks.all(|field| (support.shows)(field) && kept.has_room_for(field, support)) =>
            {
                return;
            }
            Some(_) => format!("{title} cannot show the clock in this form"),
        };
        for part in content.iter_mut().filter(|part| matches!(part, Part::Clock(_))) {
            *part = self.bake_part(part, span, &why);
        }
    }

    /// Where a field has room for one counter: the fitted content, if the target can count this field.
    fn fit_counter_field(&mut self, content: &Content, span: Span, kept: &mut Kept) -> Option<Content> {
        let support = self.profile.counters.as_ref().filter(|support| !support.placing.is_shared())?;
        let (before, rest) = content.split_at_checked(content.iter().position(Part::changes_by_itself)?)?;
        let (Part::Counter(index), after) = rest.split_first()? else { return None };
        let source = self.label.counters.get(*index)?;
        let may_follow = |part: &Part| support.placing == Placing::OnceInField && !part.changes_by_itself();
        if kept.counters.len() >= support.most || !kept.takes_repeat(source, support) || !after.iter().all(may_follow) {
            return None;
        }
        let [ahead, behind] = [before, after].map(|parts| evaluate::text(&self.label, parts, self.clock()));
        let native = counter::native(source, support, &ahead)?;
        if support.placing == Placing::OnceInField && !counter::can_be_found(&native.counter, &ahead, &behind) {
            return None;
        }
        let why = format!("{} counts a field as a whole", self.profile.title);
        let mut fitted: Content = before.iter().map(|part| self.bake_part(part, span, &why)).collect();
        fitted.extend(self.keep_counter(*index, native, span, kept));
        fitted.extend(after.iter().map(|part| self.bake_part(part, span, &why)));
        Some(fitted)
    }

    fn fit_part(&mut self, part: &Part, span: Span, kept: &mut Kept) -> Content {
        let title = self.profile.title;
        match part {
            Part::Literal(_) | Part::Clock(_) => vec![part.clone()],
            Part::Variable(index) => {
                let variable = self.label.variables.get(*index).cloned();
                let kept = variable.and_then(|variable| self.keep_variable(part, variable, kept));
                let lacks =
                    if self.profile.templates == Templates::Never { "variables" } else { "room for this variable" };
                vec![kept.unwrap_or_else(|| self.bake_part(part, span, &format!("{title} has no {lacks}")))]
            }
            Part::Counter(index) => {
                let Some(source) = self.label.counters.get(*index) else { return Vec::new() };
                let has_room =
                    |most: usize| kept.counters.len() < most || kept.counters.iter().any(|(of, _)| of == index);
                let support = self
                    .profile
                    .counters
                    .as_ref()
                    .filter(|s| s.placing.is_shared() && has_room(s.most) && kept.takes_repeat(source, s));
                if let Some(native) = support.and_then(|support| counter::native(source, support, "")) {
                    return self.keep_counter(*index, native, span, kept);
                }
                // As a variable, the value can change without the whole format being sent again.
                let name = if source.name.is_empty() { format!("Serial{}", index + 1) } else { source.name.clone() };
                let variable = Variable { name, value: source.text(), declared: false };
                let literal = self.bake_part(part, span, &format!("{title} cannot count this way"));
                vec![self.keep_variable(part, variable, kept).unwrap_or(literal)]
            }
        }
    }

    fn keep_variable(&self, source: &Part, variable: Variable, kept: &mut Kept) -> Option<Part> {
        if let Some(index) = kept.variables.iter().position(|(part, _)| part == source) {
            return Some(Part::Variable(index));
        }
        let fits = match self.profile.templates {
            Templates::Never => false,
            Templates::OnRequest => self.label.keep != Keep::No,
            Templates::Always { most_variables, longest_value } => {
                kept.variables.len() + kept.counters.len() < most_variables
                    && variable.value.chars().count() <= longest_value
            }
        };
        fits.then(|| {
            kept.variables.push((source.clone(), variable));
            Part::Variable(kept.variables.len() - 1)
        })
    }

    fn keep_counter(&mut self, source: usize, native: Native, span: Span, kept: &mut Kept) -> Content {
        let title = self.profile.title;
        match (self.usage, native.holds_for) {
            (Usage::Printed(left), labels) if labels < left => {
                self.holds_for = self.holds_for.min(labels);
                let message = format!("{title} would roll this counter over differently, so the run is sent in pieces");
                self.diagnostics.note(Code::Composed, span, message);
            }
            (Usage::Endless | Usage::Stored, labels) if labels < u64::MAX => {
                let message =
                    format!("in {title} this counter is right for {labels} labels, and then rolls over differently");
                self.diagnostics.warning(Code::Approximated, span, message);
            }
            _ => {}
        }
        let shared = self.profile.counters.as_ref().is_some_and(|support| support.placing.is_shared());
        let index = kept.counters.iter().position(|(of, _)| shared && *of == source).unwrap_or_else(|| {
            kept.counters.push((source, native.counter));
            kept.counters.len() - 1
        });
        vec![Part::Literal(native.prefix), Part::Counter(index)]
    }
}

impl Kept {
    fn takes_repeat(&self, counter: &Counter, support: &CounterSupport) -> bool {
        !support.one_repeat || self.counters.iter().all(|(_, kept)| kept.repeat == counter.repeat)
    }

    fn has_room_for(&mut self, field: &ClockField, support: &ClockSupport) -> bool {
        if field.offset != Offset::default() && !self.offsets.contains(&field.offset) {
            if self.offsets.len() >= support.most_offsets {
                return false;
            }
            self.offsets.push(field.offset);
        }
        let lists = self.name_lists.iter().filter(|known| known.unit == field.unit);
        if field.names.is_none() || lists.clone().any(|known| known.names == field.names) {
            return true;
        }
        let has_room = lists.count() < (support.name_lists)(field.unit);
        self.name_lists.extend(has_room.then(|| field.clone()));
        has_room
    }
}
