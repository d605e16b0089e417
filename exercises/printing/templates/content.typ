// Sets the trees of formulas.py and prose.py. A string is only ever shown, and never evaluated.

#let sides = (left: left, right: right)

#let formula(node) = {
  if type(node) != array { return node }
  let (kind, ..parts) = node
  if kind == "symbol" { return [#symbol(parts.first())] }
  if kind == "space" { return h(parts.first() * 1em) }
  if kind == "upright" { return math.upright(symbol(parts.first())) }
  if kind == "tight" { return math.class("normal", symbol(parts.first())) }
  if kind == "operator" { return math.op(parts.first()) }
  if kind == "accent" { return math.accent(formula(parts.first()), parts.last()) }
  if kind == "primes" {
    return math.attach(formula(parts.at(0)), b: formula(parts.at(1)), tr: math.primes(parts.at(2)))
  }
  if kind == "matrix" {
    let (aligns, rows) = parts
    let side = sides.at(aligns.last(), default: center)
    return math.mat(delim: none, align: side, ..rows.map(row => row.map(formula)))
  }
  let done = ()
  for part in parts { done.push(formula(part)) }
  if kind == "row" { return [#done.join()] }
  if kind == "fenced" { return math.lr([#done.join()]) }
  if kind == "fraction" { return math.frac(..done) }
  if kind == "root" { return math.root(..done) }
  if kind == "scripts" { return math.attach([#done.at(0)], b: done.at(1), t: done.at(2)) }
  if kind == "limits" { return math.attach(math.limits(done.at(0)), b: done.at(1), t: done.at(2)) }
  let wrappers = (
    display: math.display, bold: math.bold, overline: math.overline, underline: math.underline,
    overbrace: math.overbrace, underbrace: math.underbrace,
  )
  wrappers.at(kind)(..done)
}

// What cannot break, and is too wide for its place, is set smaller.
#let fitted(body, room) = {
  let width = measure(body).width
  box(if width > room { scale(room / width * 100%, reflow: true, box(width: width, body)) } else { body })
}

#let prose(node) = {
  if type(node) != array { return node }
  let (kind, ..parts) = node
  if kind == "equation" {
    let body = formula(parts.last())
    if not parts.first() { return math.equation([#body]) }
    return layout(size => align(center, fitted(math.equation(math.display([#body])), size.width)))
  }
  if kind == "code" { return text(font: "DejaVu Sans Mono", size: 0.8em, hyphenate: false, parts.first()) }
  if kind == "gap" { return [ ] }
  if kind == "break" { return linebreak() }
  if kind == "rule" { return line(length: 100%, stroke: 0.4pt) }
  let done = ()
  for part in parts { done.push(prose(part)) }
  if kind == "bullets" { return list(..done) }
  if kind == "numbered" { return enum(start: done.first(), ..done.slice(1)) }
  if kind == "table" { return table(columns: done.first(), stroke: 0.4pt, ..done.slice(1)) }
  let body = [#done.join()]
  if kind == "paragraph" { return parbreak() + body + parbreak() }
  if kind == "strong" { return strong(body) }
  if kind == "emphasis" { return emph(body) }
  if kind == "subheading" { return block(sticky: true, strong(body)) }
  if kind == "quote" { return pad(left: 1.5em, body) }
  body
}
