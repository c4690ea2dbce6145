// The page of a handout.

#let margin = 2.4cm
#let least-scale = 0
#let too-large = none
#let plot-width = 0.72
#let plot-height = 6.4cm
// A taller picture would often leave much of the page before it empty.
#let picture-height = 9.5cm
#let formula-height = none

#let handout(title: none, name: "", authors: (), lang: "en", paper: "a4", contents: false, entries: 0, body) = {
  set document(title: name, author: authors)
  // A tall formula may reach a little above its line.
  set page(paper: paper, margin: (top: margin + 5pt, rest: margin), numbering: "1")
  set text(size: 10.5pt, lang: lang)
  set par(justify: true, spacing: 0.9em)
  show: house-style
  show heading: set block(above: 1.6em, below: 0.9em)
  align(center, par(justify: false, text(size: 1.75em, weight: "bold", hyphenate: false, title)))
  if authors != () { align(center, text(size: 1.15em, authors.join(", "))) }
  v(1.2em)
  if contents {
    outline()
    // The first pass knows no headings yet. With room kept for them, it finds their true pages,
    // which saves a third pass.
    context if query(heading.where(outlined: true)).len() == 0 { v(0.25em + entries * 1.333em) }
    v(1em)
  }
  body
}

#let closing-note(title, body) = block(above: 2em, width: 100%, stroke: (top: 0.5pt), inset: (top: 0.7em), breakable: false, {
  set text(size: 0.9em)
  [*#title.* #body]
})

