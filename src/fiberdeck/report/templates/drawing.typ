// Each sheet arrives as SVG, within JSON, and fills a page.
#let drawing = json(bytes(sys.inputs.drawing))
#set document(title: drawing.title, date: none)
#set page(width: drawing.width * 1mm, height: drawing.height * 1mm, margin: 0mm)
#for sheet in drawing.sheets {
  page(place(image(bytes(sheet), format: "svg", width: 100%)))
}
