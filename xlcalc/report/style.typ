// How the report looks. The Python beside this file writes calls of these functions, in order.

#let navy = rgb("1f3864")
#let red = rgb("b01820")
#let green = rgb("1d6b34")
#let quiet = luma(75)
#let tint = rgb("eef2f8")
#let hair = 0.3pt + luma(175)
#let rule = 0.6pt + navy
#let small = text.with(size: 8pt, fill: quiet)
#let clipped(words, most) = {
  let letters = words.clusters()
  if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { words }
}
// A word that is too long for its line may break anywhere.
#let breakable(words) = words.replace(regex("\S{24}"), found => found.text + "\u{200b}")

#let banner(words, ok) = block(
  width: 100%, inset: 8pt, sticky: true,
  stroke: 1pt + if ok { green } else { red },
  fill: (if ok { green } else { red }).lighten(93%),
  text(size: 12pt, weight: "bold", fill: if ok { green } else { red }, words),
)

#let report(
  title: "", source: "", program: "", paper: "", verdict: "", stamp: "",
  project: "", site: "", designed: "", checked: "", date: "", revision: "", verified: "", body,
) = {
  set document(title: clipped((title, project, site).filter(x => x != "").join(", "), 200))
  set text(font: "Libertinus Serif", size: 9.5pt, lang: "en", hyphenate: false)
  set par(leading: 0.5em, spacing: 0.75em)
  set table(stroke: none, inset: (x: 4pt, top: 2.4pt, bottom: 3pt))
  show table: set text(size: 9pt)
  show table: set par(leading: 0.4em)
  show math.equation: set text(font: (
    (name: "Libertinus Serif", covers: regex("[0-9A-Za-z.,]")), "New Computer Modern Math",
  ))
  show heading: it => block(
    width: 100%, above: 16pt, below: 8pt, sticky: true, inset: (bottom: 4pt), stroke: (bottom: 1pt + navy),
    text(size: 13pt, fill: navy, box(width: 27pt, counter(heading).display(it.numbering)) + it.body),
  )
  let field(name, value, most) = [#small(name) #clipped(value, most)]
  let sheet = context [Sheet #counter(page).display() of #counter(page).final().first()]
  set page(
    paper: paper,
    margin: (left: if paper == "a4" { 48pt } else { 56pt }, right: if paper == "a4" { 32pt } else { 41pt }, top: 60pt, bottom: 40pt),
    header-ascent: 8pt,
    header: table(
      columns: (1fr, 130pt, 80pt), stroke: 0.4pt + navy, inset: (x: 4pt, y: 3.5pt),
      strong(field("Project", project, 56)),
      field("By", designed, 20), strong(sheet),
      field("Site", site, 60), field("Checked", checked, 18), field("Revision", revision, 8),
    ),
    footer: grid(
      columns: (1fr, auto, 1fr), align: horizon,
      small(title),
      if stamp != "" { box(stroke: 1pt + red, inset: 3pt, text(fill: red, weight: "bold", stamp + ": not for construction")) },
      align(right, small((program, clipped(date, 24)).filter(x => x != "").join(" · "))),
    ),
  )

  v(34pt)
  text(size: 11pt, fill: quiet, tracking: 1.5pt)[DESIGN CALCULATIONS]
  block(above: 10pt, below: 10pt, text(size: 26pt, weight: "bold", fill: navy, title))
  text(size: 11pt)[By the method of #source]
  v(14pt)
  grid(
    columns: (1fr, 170pt), gutter: 18pt,
    table(
      columns: (84pt, 1fr), inset: (x: 3pt, y: 8.5pt), stroke: (bottom: hair),
      ..(
        ("Project", project), ("Site", site), ("Originator", designed), ("Checker", checked),
        ("Date", date), ("Revision", revision), ("Codes verified by", verified),
      ).map(((name, value)) => (text(size: 10pt, fill: quiet, name), text(size: 11pt, breakable(value)))).flatten(),
    ),
    rect(width: 170pt, height: 170pt, stroke: 0.5pt + quiet, align(center + bottom, small[Seal, signature and date])),
  )
  v(8pt)
  banner(verdict, stamp == "")
  block(above: 20pt, below: 8pt, text(size: 13pt, weight: "bold", fill: navy)[Contents])
  outline(title: none)
  pagebreak()
  body
}

#let chapter(title, fresh: false) = if fresh { pagebreak(weak: true) } + heading(title, numbering: "1")
#let appendices() = counter(heading).update(0)
#let appendix(title) = heading(title, numbering: "A")
#let topic(title) = block(above: 10pt, below: 5pt, sticky: true, text(weight: "bold", fill: navy, title))
#let bullets(items) = list(..items)
#let remark(words) = block(above: 5pt, below: 10pt, inset: (left: 29pt), text(size: 9pt, emph(words)))
#let terms-table(rows) = table(columns: (auto, 1fr), inset: (left: 0pt, right: 8pt), ..rows.flatten())
#let picture(svg, width) = image(bytes(svg), format: "svg", width: width * 1pt)
#let drawing(title, body) = block(width: 100%, above: 10pt, breakable: false, topic(title) + align(center, body))
#let captioned(body, caption) = box(inset: 2pt, context stack(
  spacing: 4pt, align(center, body),
  box(width: calc.max(measure(body).width, 185pt), align(center, text(size: 9pt, emph(caption)))),
))

#let lead-in(words) = block(above: 10pt, sticky: true, words)

#let strut = math.class("opening", box(width: 0pt, height: 0.92em))
#let line-number(number) = [#text(fill: quiet, number)#label("line-" + number)]
#let to-line(number) = if number != none { link(label("line-" + number), "(" + number + ")") }

#let eq(name, formula, numbers, result, parted, final, lead) = {
  let (formula, numbers) = (formula.join(linebreak()), numbers.join(linebreak()))
  let parts = (name, formula).filter(part => part != none)
  let value = box(if final and lead == "" { strong(result) } else { result })
  let start = if lead == "" { none } else { box(width: if lead == "limit" { 22pt } else { 34pt }, text(fill: quiet, lead)) }
  let rest = if numbers == none { value } else [#numbers #box("= " + value)]
  start + parts.join(" = ") + if parted { linebreak() } + if parts.len() > 0 { " = " } + rest
}

// The remarks run on from the last equation.
#let working(lines, remarks) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  if remarks != none { lines.last() += h(12pt, weak: true) + "\u{200b}" + text(fill: quiet, remarks) }
  lines.map(line => block(above: 3.4pt, below: 0pt, par(hanging-indent: 12pt, leading: 3.4pt, line))).join()
}
#let described(words, clause) = words + if clause != "" [ #small("[" + clause + "]")]
#let entry(number, words, lines, remarks, clause) = (
  line-number(number), described(words, clause), working(lines, remarks),
).map(table.cell.with(breakable: false))
#let item(words) = table.header(level: 2, repeat: false, [], table.cell(colspan: 2, inset: (y: 2pt), emph(words)))
#let outcome(ok) = text(weight: "bold", fill: if ok { green } else { red }, if ok [OK] else [NOT~OK])
#let checked(number, words, lines, remarks, clause, ratio, ok, abreast) = (
  line-number(number), described(strong(words), clause),
  grid(
    columns: (1fr, auto), gutter: 8pt,
    working(if abreast { (lines.join(h(14pt)),) } else { lines }, remarks), [ratio #ratio #h(2pt) #outcome(ok)],
  ),
).map(table.cell.with(breakable: false, fill: if ok { tint } else { red.lighten(90%) }))

#let worked(title, case, clause, diagrams, rows) = {
  block(above: 7pt, below: 2.5pt, sticky: true, grid(
    columns: (1fr, auto), gutter: 8pt, align: bottom,
    text(fill: navy, strong(title) + if case != "" [ #h(4pt) #case]), small(clause),
  ))
  for pair in diagrams.chunks(2) { block(above: 2pt, below: 2pt, width: 100%, sticky: true, align(center, pair.join())) }
  block(above: 0pt, below: 4pt, table(
    columns: (27pt, 120pt, 1fr), stroke: (top: hair), inset: (x, _) => (left: 2pt, right: if x == 1 { 6pt } else { 2pt }, y: 2.6pt), ..rows.flatten(),
  ))
}

#let headings(..cells) = table.header(
  table.hline(stroke: rule),
  ..cells.pos().map(cell => table.cell(fill: tint, text(fill: navy, weight: "bold", cell))),
  table.hline(stroke: hair),
)
#let ruled(rows, ..arguments) = block(above: 8pt, below: 8pt, breakable: rows > 6, table(stroke: (top: 0.2pt + luma(205)), ..arguments, table.hline(stroke: rule)))

// A block's title stands over its first row.
#let cases-table(names, widths, rows) = ruled(
  rows.len(), inset: (x: 2pt),
  columns: (27pt, 1fr, auto, auto, ..widths.map(width => width * 1pt), 31pt),
  align: (x, _) => if x > 3 { right } else { left },
  headings([], if names.len() > 1 [In each case] else [Results], [], [], ..names, if names.len() > 1 [As in] else []),
  ..rows.enumerate().map(((n, (title, number, words, name, unit, cells, formulas))) => (
    if n == 0 or rows.at(n - 1).first() != title { (table.cell(colspan: names.len() + 5, text(fill: navy, title)),) } else { () },
    (line-number(number), words, name, unit, ..cells, small(formulas)).map(table.cell.with(breakable: false)),
  )).flatten(),
)

#let listing(title, heads, rows) = ruled(
  rows.len(),
  columns: (27pt, 1fr, ..heads.map(_ => auto)), inset: (x, _) => (left: if x > 1 { 7pt } else { 2pt }, y: 2.7pt),
  align: (x, _) => if x > 1 { right } else { left },
  headings([], title, ..heads.map(((name, unit)) => [#name #text(weight: "regular", unit)])),
  ..rows.map(((number, ..cells)) => (line-number(number), ..cells)).flatten(),
)

#let places-table(title, checks, rows) = ruled(
  rows.len(), columns: (1fr, ..checks.map(_ => (37pt, 37pt, 27pt)).flatten()), inset: (x: 2pt, y: 2.2pt),
  align: (x, _) => if x > 0 { right } else { left },
  table.header(
    table.hline(stroke: rule), table.cell(fill: tint, text(fill: navy, weight: "bold", title)),
    ..checks.map(name => table.cell(colspan: 3, fill: tint, align: center, text(fill: navy, name))),
  ),
  ..rows.flatten().map(table.cell.with(breakable: false)),
)

#let provisions-table(rows) = ruled(
  rows.len(), columns: (112pt, auto, auto, 1fr), headings[Provision][Code and edition][Clause][Value used], ..rows.flatten(),
)

#let sizes-table(sizes, diameters, areas) = ruled(
  2, columns: (1fr, ..sizes.map(_ => 36pt)), align: (x, _) => if x > 0 { right } else { left },
  headings([Bars, ASTM A615], ..sizes), [Diameter, $d_"b"$, in], ..diameters, [Area, $A_"b"$, in²], ..areas,
)

// A bar with so many bends.
#let bar-shape(bends) = box(width: 16pt, height: 5pt, curve(stroke: 0.9pt + red, ..(
  (curve.move((0pt, 3pt)), curve.line((16pt, 3pt))),
  (curve.line((0pt, 5pt)), curve.line((16pt, 5pt))),
  (curve.line((0pt, 5pt)), curve.line((16pt, 5pt)), curve.line((16pt, 0pt))),
).at(bends)))
#let bar-table(small-unit, length, area, weight, members) = {
  let head(name, unit) = [#name \ #text(weight: "regular", unit)]
  ruled(
    99, columns: (auto, 1fr, ..(auto,) * 7), inset: (x: 3pt),
    align: (left, left, left, right, right, left, right, right, right),
    headings(
      [Mark], [Place], head[Bars][#small-unit], head[Needs][#area], head[Has][#area],
      head[Shape and legs][#length], head[Cut][#length], [Count], head[Weight][#weight],
    ),
    ..members.map(((member, bars)) => (
      table.header(level: 2, table.cell(colspan: 9, stroke: (top: hair), strong(member))),
      bars.map(((mark, place, called, needs, has, bends, legs, ..rest)) => (
        mark, place, called, needs, has, [#bar-shape(bends) #legs], ..rest,
      ).map(table.cell.with(breakable: false))),
    )).flatten(),
  )
}

// Each row ends with its ratio, its verdict and the number of its line.
#let verdicts(columns, align, heads, rows) = ruled(
  rows.len(), columns: (..columns, auto, auto, auto), align: (..align, right, left, right),
  inset: (x: 3pt, top: 2.1pt, bottom: 2.6pt), headings(..heads, [Ratio], [], [Line]),
  ..rows.map(((..cells, state, line)) => (
    ..cells, if state == "ACCEPTED" { strong[ACCEPTED] } else { outcome(state == "OK") }, to-line(line),
  )).flatten().map(table.cell.with(breakable: false)),
)
#let checks-table = verdicts.with(
  (1.1fr, 1fr, auto, auto, auto), (left, left, right, right, left), ([Check], [Governing case], [Demand], [Limit], [Unit]),
)
#let factors-table = verdicts.with(
  (1fr, 1fr, auto, auto), (left, left, right, right), ([Check], [Governing case], [Demand], [Provided]),
)
#let members-table = verdicts.with((auto, 1fr, 1fr), (left, left, left), ([Component], [Check], [Place or case]))

#let values(..halves) = block(above: 5pt, grid(columns: (1fr, 1fr), gutter: 12pt, ..halves.pos().map(rows => table(
  columns: (1fr, auto, auto, auto, auto), align: (left, left, right, left, left), inset: (x: 2pt, top: 2.1pt, bottom: 2.6pt),
  ..rows.map(row => if row.len() == 1 {
    table.header(table.cell(colspan: 5, fill: tint, text(fill: navy, weight: "bold", row.first())))
  } else {
    let (words, name, value, unit, mark, other) = row
    let both = if other == "" { value } else [#value \ #small(other.split(" ").first())]
    let units = if other == "" { unit } else [#unit \ #small(other.split(" ").last())]
    (words, name, both, units, strong(mark)).map(table.cell.with(breakable: false, stroke: (bottom: hair)))
  }).flatten(),
))))

#let bills(bills) = block(above: 12pt, breakable: false, grid(
  columns: bills.map(_ => 1fr), gutter: 14pt,
  ..bills.map(((title, unit, rows)) => table(
    columns: (1fr, auto), align: (left, right), headings(title, unit),
    ..rows.slice(0, -1).flatten(), table.hline(stroke: hair), ..rows.last().map(strong), table.hline(stroke: rule),
  )),
))
