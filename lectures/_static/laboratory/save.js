// A picture as a PNG file: drawn afresh on a sheet of one size, under its title and key.
{
  const SHARPNESS = 3; // pixels in the file for each on the sheet
  const PROPERTIES = [
    ...["fill", "opacity", "paint-order", "shape-rendering", "text-anchor"],
    ...["font-family", "font-size", "font-style", "font-weight"],
    ...[
      "stroke",
      "stroke-dasharray",
      "stroke-linecap",
      "stroke-linejoin",
      "stroke-width",
    ],
  ];

  /** Lay out a key leftwards from `right`, on the line of the title. */
  const writeKey = (group, key, right) => {
    let x = right;
    for (const [kind, words] of key.filter(([, words]) => words).reverse()) {
      const add = (markup) => group.insertAdjacentHTML("beforeend", markup);
      add(`<text class="tick y" x="${x}" y="21">${words}</text>`);
      x -= group.lastChild.getComputedTextLength() + 4;
      if (kind) add(`<path class="${kind}" d="M${x} 17h-20"/>`);
      x -= kind ? 30 : 6;
    }
  };

  /** An image cannot see the page's style sheets, so each mark takes its style along. */
  const standalone = (svg) => {
    for (const mark of svg.querySelectorAll("path, circle, text")) {
      const style = getComputedStyle(mark);
      for (const name of PROPERTIES)
        mark.setAttribute(name, style.getPropertyValue(name));
    }
    return new XMLSerializer().serializeToString(svg);
  };

  const png = async (markup) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(markup)}`;
    await image.decode();
    const canvas = document.createElement("canvas");
    [canvas.width, canvas.height] = [image.width, image.height].map(
      (n) => SHARPNESS * n,
    );
    const paper = canvas.getContext("2d");
    paper.fillStyle = "white";
    paper.fillRect(0, 0, canvas.width, canvas.height);
    paper.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL();
  };

  /** Offer the picture in a `view` of the stage for download. */
  Lab.save = async (view, model) => {
    const { picture, now, old } = view;
    // A baseline that lies exactly under the run would be in the key and nowhere else.
    const faint = view.faint?.python === now.python ? undefined : view.faint;
    const sheet = document
      .getElementById("lab-sheet")
      .content.firstElementChild.cloneNode(true);
    const [svg, title, keys, frame] = sheet.querySelectorAll(
      ":scope > svg, .title, .key, .chart",
    );
    document.querySelector(".lab").append(sheet);
    const size = { width: svg.clientWidth - 20, height: svg.clientHeight - 40 };
    const [chart, key] = picture.draw({ svg: frame, ...size, now, faint, old });
    chart.show();
    const name = `${model}: ${picture.title.toLowerCase()}`;
    title.textContent = name[0].toUpperCase() + name.slice(1);
    writeKey(keys, faint ? [...key, ["", "faint: baseline"]] : key, size.width);
    const markup = standalone(svg);
    sheet.remove();

    const link = document.createElement("a");
    link.download = `${name.replace(/\W+/g, "-")}.png`;
    link.href = await png(markup);
    link.click();
  };
}
