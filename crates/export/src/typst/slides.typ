// The pages of a slideshow. The labels tell the program which parts appear in turn.

#let margin = 48pt
// Type of 24 points shrinks to 18 at the least.
#let least-scale = 0.75
#let plot-width = 1
#let plot-height = 390pt
#let picture-height = 370pt
#let formula-height = 290pt
#let accent-colour = rgb("#1a4b8c")
#let title-type(size, body) = text(size: size, weight: "bold", fill: accent-colour, body)
// Only for the bookmarks and the contents.
#let bookmark(level, title) = if level > 0 { place(hide(heading(level: level, title))) }

#let deck(title: none, name: "", authors: (), lang: "en", contents: false, body) = {
  set document(title: name, author: authors)
  let number = context align(right, text(size: 18pt, fill: luma(90), counter(page).display()))
  set page(width: 960pt, height: 540pt, margin: (x: margin, y: 44pt), footer: number, footer-descent: 12pt)
  set text(size: 24pt, lang: lang)
  set par(spacing: 0.8em, leading: 0.55em)
  show: house-style
  show heading: set text(size: 26pt, fill: accent-colour)
  page(footer: none, align(center + horizon, {
    title-type(if name.len() > 120 { 26pt } else { 44pt }, title)
    if authors != () { block(above: 1.6em, authors.join(", ")) }
  }))
  if contents { page(outline(depth: 1)) }
  body
}

#let divider(level, title) = page(bookmark(level, title) + align(center + horizon, title-type(38pt, title)))
#let slide(level, title, body) = context {
  let head = block(width: 960pt - 2 * margin, stroke: (bottom: 1pt + accent-colour), inset: (bottom: 10pt), title-type(28pt, title))
  let height = measure(head).height
  if height > 90pt { return page(margin: (top: 45pt), bookmark(level, title) + head + body) }
  page(margin: (top: height + 46pt), header: head, header-ascent: 20pt, bookmark(level, title) + body)
}

#let stage(body) = [#block(width: 100%, body)<stage>]
#let opening(body) = [#block(width: 100%, sticky: true, below: 0.5em, body)<stage>]
// The problem is repeated on each page, unless it would leave the steps no room. A page parts only a
// step that is too high for it.
#let worked(title, problem, ..steps) = context {
  let head(body) = [#block(width: 100%, fill: rgb("#eef3f9"), outset: (x: 10pt), inset: (y: 9pt), body)<problem>]
  let height(body) = measure(body, width: 960pt - 2 * margin).height
  let fits(body) = height(body) <= 150pt
  let whole = head(title + problem)
  let (repeated, once) = if fits(whole) { (whole, ()) } else { (head(title), (head(problem),)) }
  let room = 540pt - (page.margin.top + 0%).length - 44pt - height(repeated) - 22pt
  let steps = steps.pos().map(body => grid.cell(breakable: height(body) > room)[#block(width: 100%, body)<step>])
  grid(columns: 100%, row-gutter: 0.8em, grid.header(repeated, repeat: fits(repeated)), ..once, ..steps)
}

