// The data are those of documents.py.

#import "key.typ": key
#import "sheet.typ": sheet
#import "solutions.typ": solutions

#let data = json("data.json")

#set document(title: data.title, date: none)
#set page(paper: data.paper, margin: (x: 19mm, top: 21mm, bottom: 19mm))
#set text(font: "Libertinus Serif", size: 10.5pt, lang: data.language)
#set par(leading: 0.55em, spacing: 0.9em)
#show heading.where(level: 1): set text(size: 18pt, weight: 600)
#show heading.where(level: 2): set text(size: 13pt, weight: 600)
#show heading.where(level: 1): set block(above: 3mm)
#set heading(bookmarked: false)

#if data.kind == "key" {
  key(data)
} else {
  let booklet = if data.kind == "sheets" { sheet } else { solutions }
  booklet(data, data.copies.first())
}
