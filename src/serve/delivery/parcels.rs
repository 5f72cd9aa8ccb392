//! Turns a step into parcels: bytes that print rightly on a printer that has just been switched on.

use std::io;
use std::sync::Arc;

use crate::convert::target_dot;
use crate::diagnostic::{Code, Diagnostics};
use crate::dialect::{Dialect, Writing};
use crate::lower::{Clocks, Lowering};
use crate::model::{Keep, Kind, Label, Memory, Picture, Setting, Step};
use crate::preview::{Page, pdf, png};
use crate::render::Renderer;
use crate::serve::old_printer::labels_of;
use crate::serve::{Config, Target};

/// The most labels of one print command that are drawn, and the most in one PDF file.
const MOST_DRAWN: u64 = 10_000;
const MOST_PAGES: u64 = 100;

/// Takes a parcel and the number of its labels.
pub type Send<'a> = dyn FnMut(&[u8], u64) -> io::Result<()> + 'a;

pub struct Packer<'a> {
    config: &'a Config,
    lowering: Option<Lowering>,
    renderer: Renderer,
}

impl<'a> Packer<'a> {
    pub fn new(config: &'a Config) -> Packer<'a> {
        Packer { config, lowering: None, renderer: Renderer::default() }
    }

    /// Stops at the first failing diagnostic. `settings` go ahead of each label.
    pub fn pack(
        &mut self,
        step: Step,
        settings: &[Setting],
        diagnostics: &mut Diagnostics,
        send: &mut Send<'_>,
    ) -> io::Result<()> {
        let labels = labels_of(&step);
        match (self.config.to, step) {
            (Target::Printer(to), step) => self.spell(to, step, settings, diagnostics, send),
            (_, Step::Print(label, _)) => self.draw(label, labels, diagnostics, send),
            _ => Ok(()),
        }
    }

    fn spell(
        &mut self,
        to: Dialect,
        mut step: Step,
        settings: &[Setting],
        diagnostics: &mut Diagnostics,
        send: &mut Send<'_>,
    ) -> io::Result<()> {
        let options = &self.config.options;
        let (dot, failing) = (target_dot(Some(self.config.from), to, options), options.failing());
        let clocks = Clocks::Fresh(options.clock.map(|clock| clock.0));
        let lowering = self.lowering.get_or_insert_with(|| Lowering::new((to.0.profile)(dot), clocks));
        let (failures, mut preamble) = (diagnostics.count(failing), Vec::new());
        if let Step::Print(label, _) = &mut step {
            (label.keep, label.memory) = (Keep::No, Memory::Unstated);
            for setting in settings {
                lowering.step(Step::Device(setting.clone()), diagnostics, &mut |step, _| {
                    preamble.push(step.clone());
                    Ok(())
                })?;
            }
        }
        lowering.step(step, diagnostics, &mut |step, diagnostics| {
            let (mut writer, mut bytes) = ((to.0.writer)(dot), Vec::new());
            let mut out = Writing { bytes: &mut bytes, diagnostics };
            // More labels may follow, so this one must not be spelt as a design on its own.
            writer.finish(&mut out);
            preamble.iter().chain([&transient(step)]).for_each(|step| writer.write(step, &mut out));
            writer.finish(&mut out);
            if let Some(mode) = to.0.conventions.printable.filter(|_| options.printable) {
                bytes = mode.lines(&bytes);
            }
            if diagnostics.count(failing) > failures || bytes.is_empty() {
                Ok(())
            } else {
                send(&bytes, labels_of(step))
            }
        })
    }

    fn draw(
        &mut self,
        mut label: Label,
        mut left: u64,
        diagnostics: &mut Diagnostics,
        send: &mut Send<'_>,
    ) -> io::Result<()> {
        if left > MOST_DRAWN {
            diagnostics.error(Code::Limit, label.span, format!("this prints more than {MOST_DRAWN} labels at once"));
            return Ok(());
        }
        label.apply_flips();
        let is_pdf = matches!(self.config.to, Target::Pdf);
        while left > 0 {
            let (count, mut bytes) = (left.min(if is_pdf { MOST_PAGES } else { 1 }), Vec::new());
            let mut document = pdf::Document::new(Vec::new());
            for _ in 0..count {
                let page = match self.renderer.label(&label, self.config.options.time()) {
                    Ok(bitmap) => Page::new(bitmap, label.dot),
                    Err(error) => {
                        diagnostics.error(Code::Limit, label.span, format!("this label cannot be drawn: {error}"));
                        return Ok(());
                    }
                };
                if is_pdf {
                    document.add(&pdf::Sheet::of(&page))?
                } else {
                    png::write(&page, &mut bytes)?
                }
                label.count(1);
            }
            send(&if is_pdf { document.finish()? } else { bytes }, count)?;
            left -= count;
        }
        Ok(())
    }
}

/// The step with its logos in RAM: they are sent with every label, which would wear out flash memory.
fn transient(step: &Step) -> Step {
    let mut step = step.clone();
    if let Step::Print(label, _) = &mut step {
        for element in label.elements_mut() {
            if let Kind::Image(image) = &mut element.kind
                && let Picture { name: Some(_), bitmap: Some(_), .. } = *image.picture
            {
                Arc::make_mut(&mut image.picture).memory = Memory::Volatile;
            }
        }
    }
    step
}
