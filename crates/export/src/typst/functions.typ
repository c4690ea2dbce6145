// The functions that derivations, prose and converted formulas call.

#let whole(body) = math.class("normal", body)
#let operand = whole(sym.zws)
#let decimalcomma = whole(sym.comma)
#let leftbar = math.class("opening", sym.bar.v)
#let rightbar = math.class("closing", sym.bar.v)
// The empty operands keep the spaces of the source from showing beside the words.
#let words(body, ..style) = operand + box(text(font: "New Computer Modern", ..style, body.replace(" ", "\u{a0}"))) + operand
#let determinant(rows) = $lr(|zws#h(0.25em)#rows#h(0.25em)zws|)$
#let coloured(colour, body) = text(fill: colour, body)
#let unseen(body) = hide(body)
#let changed(body) = text(fill: rgb("#006b6b"), body)
#let scaled(factor, body) = text(size: calc.max(factor, least-scale) * 1em, body)
#let lesser = scaled.with(0.85)
#let tight(body) = text(top-edge: "bounds", bottom-edge: "bounds", $display(body)$)
#let boxed(body, stroke: 0.5pt, fill: none) = whole(rect(stroke: stroke, fill: fill, inset: 0.3em, tight(body)))
#let strut(body) = operand + box(width: 0pt, hide(box(width: 200em, tight(body)))) + operand
#let raised(height, body) = operand + box(move(dy: -height, $body$)) + operand
#let lapped(part, body) = context {
  let width = measure($body$).width
  h(-part * width) + body + h((part - 1) * width)
}

// In place of what cannot be made to fit.
#let oversize = [#box(stroke: 1pt + luma(130), inset: 0.4em, emph(too-large))<oversize>]
// Smaller type, where the content would be wider than `room` or taller than `height`.
#let shrunk(body, room, height: none) = {
  let size = measure(body)
  if size.width <= room and (height == none or size.height <= height) { return body }
  let factor = 0.99 * calc.min(room / calc.max(size.width, 1pt), if height == none { 1 } else { height / calc.max(size.height, 1pt) })
  if factor < least-scale { oversize } else { text(size: factor * 1em, body) }
}
#let squeezed(body) = context box(shrunk(body, page.width - 2 * margin - 7em.to-absolute(), height: formula-height))

#let numbered(number, body) = block(width: 100%, breakable: false, spacing: 0.95em, {
  place(right + horizon, number)
  body
})
// A page may part its `rows`, so only each of them must fit its height.
#let fitted(number: none, rows: 1, body) = block(width: 100%, spacing: 0.95em, layout(size => {
  let shrunk = shrunk.with(body, height: if formula-height != none { rows * formula-height })
  if number == none { return shrunk(size.width) }
  let gap = measure(number).width + 8pt
  let is-centred = measure(body).width <= size.width - 2 * gap
  numbered(number, if is-centred { shrunk(size.width) } else { pad(right: gap, shrunk(size.width - gap)) })
}))

// A formula in pieces. It breaks between them only if shrinking would make it hard to read.
#let flowing(number: none, ..pieces) = block(width: 100%, spacing: 0.95em, layout(size => {
  let pieces = pieces.pos()
  let line = math.equation(block: true, pieces.map(piece => piece.body).join())
  if pieces.len() == 1 or measure(line).width <= 1.1 * size.width { return fitted(number: number, line) }
  set par(justify: false, leading: 1em)
  let lines = align(center, pieces.map(piece => squeezed($display(#piece.body)$)).join(sym.zws))
  if number == none { lines } else { block(width: 100%, pad(x: 3em, lines) + place(right + bottom, number)) }
}))

// Lines that a page may part. `lines` takes what puts a tag into the margin, which has `gap` for them.
#let aligned(gap, lines) = block(width: 100%, spacing: 0.95em, layout(size => {
  let gap = if gap == 0em { 0pt } else { gap.to-absolute() + 8pt }
  let natural = measure(lines(_ => none)).width
  let factor = calc.min(1, 0.99 * calc.max(size.width - gap, size.width / 2) / calc.max(natural, 1pt))
  if factor < least-scale { return oversize }
  let free = size.width - factor * natural
  let left = calc.max(0pt, calc.min(free / 2, free - gap))
  let margin(tag) = context {
    let width = measure($tag$).width
    h(free - left - width) + tag + h(left - free)
  }
  show math.equation.where(block: true): set align(start)
  pad(left: left, text(size: factor * 1em, lines(margin)))
}))

#let tableau = math.mat.with(delim: none, row-gap: 0.55em, column-gap: 1.1em)
#let scheme(columns, head: 0, stub: false, sides: (right, right), rules: (), ..cells) = {
  let cells = cells.pos()
  let split = head * columns
  let rule = 0.5pt
  set par(justify: false)
  let body = table(
    columns: columns,
    inset: (x: 0.55em, y: 0.42em),
    align: (x, _) => horizon + sides.at(calc.min(x, 1)),
    stroke: (x, y) => (top: if y in rules { rule }, left: if stub and x == 1 { rule }),
    ..if head > 0 { (table.header(..cells.slice(0, split)),) },
    ..cells.slice(split),
  )
  block(width: 100%, layout(size => align(center, shrunk(body, size.width))))
}

#let prose-table(columns, head, ..cells) = {
  set par(justify: false)
  let body = table(
    columns: columns,
    inset: (x: 0.5em, y: 0.45em),
    table.hline(stroke: 0.8pt),
    ..if head != () { (table.header(..head, table.hline(stroke: 0.5pt)),) },
    ..cells,
    table.hline(stroke: 0.8pt),
  )
  block(width: 100%, layout(size => align(center, shrunk(body, size.width))))
}

#let subject(body) = block(sticky: true, above: 1.3em, strong(body))
#let lead(body) = block(sticky: true, width: 100%, par(body))
#let verdict(body) = block(below: 1.3em, text(size: 0.9em, emph(body)))
#let answer(body) = block(width: 100%, stroke: (left: 1.2pt + luma(130)), inset: (left: 0.9em, y: 0.35em), body)
#let quotation(body) = block(width: 100%, stroke: (left: 1.2pt + luma(200)), inset: (left: 0.9em, y: 0.35em), body)
#let panel(edge, ground, body) = block(width: 100%, fill: ground, stroke: (left: 2.5pt + edge), inset: 0.75em, body)
#let flush(side, body) = {
  set par(justify: false)
  align(side, body)
}
#let listing(source, fill: none, colour: black, sticky: false) = block(width: 100%, fill: fill, inset: 0.55em, sticky: sticky, {
  set par(justify: false)
  text(fill: colour, raw(source, block: true))
})
#let input = listing.with(fill: luma(244))
#let failure = listing.with(fill: rgb("#fdf0f0"), colour: rgb("#8c1a1a"))

// Its `width` and `height` are parts of the width of the text. Without them, 700 pixels fill that.
#let picture(body, width: none, height: none) = box(layout(size => {
  let (natural, line) = (measure(body), page.width - 2 * margin)
  let wanted = if width != none { width * line / natural.width } else if height != none { height * line / natural.height } else { line / 620pt }
  let factor = calc.min(wanted, calc.min(size.width, line) / natural.width, picture-height / natural.height)
  scale(100% * factor, reflow: true, box(..natural, body))
}))
#let plot(file, description) = align(center, context {
  let natural = measure(image(file))
  let width = calc.min(plot-width * (page.width - 2 * margin), plot-height * (natural.width / natural.height))
  image(file, width: width, alt: description)
})
