//! Making a slide appear in stages. Each is laid out once, and its copies have the later stages
//! taken out, so nothing moves from one to the next.

use typst::layout::{Abs, Frame, FrameItem, GroupItem, Point, Size};
use typst::model::Document;
use typst::syntax::Span;
use typst::visualize::{Color, Geometry};
use typst_layout::{Page, PagedDocument};

/// Labels of the template.
const STAGE: &str = "stage";
const STEP: &str = "step";
/// It appears with the stage before it.
const PROBLEM: &str = "problem";
const OVERSIZE: &str = "oversize";

/// A labelled part of a page.
struct Portion {
    /// In which copy of the page it first appears.
    copy: usize,
    /// The corner and the height of a step.
    extent: Option<(Point, Abs)>,
}

fn is(group: &GroupItem, label: &str) -> bool {
    group.label.is_some_and(|own| own.resolve().as_str() == label)
}

fn is_portion(group: &GroupItem) -> bool {
    [STAGE, STEP, PROBLEM].iter().any(|own| is(group, own))
}

fn holds(frame: &Frame, is_wanted: &impl Fn(&FrameItem) -> bool) -> bool {
    frame.items().any(|(_, item)| {
        is_wanted(item) || matches!(item, FrameItem::Group(own) if holds(&own.frame, is_wanted))
    })
}

/// The numbers of the slides from which something was left out.
pub(super) fn crowded(slides: &PagedDocument) -> Vec<usize> {
    let is_oversize = |item: &FrameItem| matches!(item, FrameItem::Group(own) if is(own, OVERSIZE));
    (1..)
        .zip(slides.pages())
        .filter(|own| holds(&own.1.frame, &is_oversize))
        .map(|own| own.0)
        .collect()
}

pub(super) fn of(slides: &PagedDocument) -> PagedDocument {
    PagedDocument::new(slides.pages().iter().flat_map(copies).collect(), slides.info().clone())
}

fn copies(page: &Page) -> Vec<Page> {
    let portions = portions(&page.frame);
    let copy = |number| {
        let mut frame = page.frame.clone();
        retain(&mut frame, &mut portions.iter().map(|own| own.copy <= number));
        let newest = portions.iter().filter(|own| own.copy == number).filter_map(|own| own.extent);
        for (corner, height) in newest {
            let bar = Geometry::Rect(Size::new(Abs::pt(5.0), height + Abs::pt(8.0)));
            let bar =
                FrameItem::Shape(bar.filled(Color::from_u8(0, 107, 107, 255)), Span::detached());
            frame.push(corner - Point::new(Abs::pt(22.0), Abs::pt(4.0)), bar);
        }
        Page { frame, ..page.clone() }
    };
    (0..=portions.last().map_or(0, |own| own.copy)).map(copy).collect()
}

fn portions(page: &Frame) -> Vec<Portion> {
    fn gather<'a>(frame: &'a Frame, corner: Point, all: &mut Vec<(Point, &'a GroupItem)>) {
        for (place, item) in frame.items() {
            match item {
                FrameItem::Group(own) if is_portion(own) => all.push((corner + *place, own)),
                FrameItem::Group(own) => gather(&own.frame, corner + *place, all),
                _ => {}
            }
        }
    }
    let mut groups = Vec::new();
    gather(page, Point::zero(), &mut groups);
    let has_ink =
        |frame| holds(frame, &|own| matches!(own, FrameItem::Text(_) | FrameItem::Image(..)));
    // A problem that is only repeated at the top of a page gets no copy of its own.
    let (mut count, mut is_pending) = (0usize, false);
    let portion = |(corner, group): (Point, _)| {
        let group: &GroupItem = group;
        is_pending |= !is(group, PROBLEM);
        let is_seen = has_ink(&group.frame);
        count += usize::from(is_seen && std::mem::take(&mut is_pending));
        let extent = (is_seen && is(group, STEP)).then(|| (corner, group.frame.height()));
        Portion { copy: count.saturating_sub(1), extent }
    };
    groups.into_iter().map(portion).collect()
}

fn retain(frame: &mut Frame, are_kept: &mut impl Iterator<Item = bool>) {
    frame.retain(|item| match item {
        FrameItem::Group(own) if is_portion(own) => are_kept.next().unwrap_or(true),
        FrameItem::Group(own) => {
            retain(&mut own.frame, are_kept);
            true
        }
        _ => true,
    });
}
