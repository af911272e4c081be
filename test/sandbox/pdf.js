const literal = (text) => `(${text.replace(/[\\()]/g, "\\$&")})`;

const CHINESE_FONT = `<< /Type /Font /Subtype /CIDFontType0 /BaseFont /STSong-Light /DW 500
  /CIDSystemInfo << /Registry (Adobe) /Ordering (GB1) /Supplement 2 >>
  /FontDescriptor << /Type /FontDescriptor /FontName /STSong-Light /Flags 6 >> >>`;

/**
 * A real PDF. Each page is a list of lines, and a line is its text or `{ text, link }`, or `{ codes }`: UCS-2 in hex, for a Chinese font that is not embedded.
 * `trailer` adds to the trailer. */
export function makePdf(pages, trailer = "") {
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "",
    "<< /Type /Font /Subtype /Type1 /BaseFont /Times-Roman /Encoding /WinAnsiEncoding >>",
    `<< /Type /Font /Subtype /Type0 /BaseFont /STSong-Light /Encoding /UniGB-UCS2-H /DescendantFonts [${CHINESE_FONT}] >>`,
  ];
  const add = (body) => `${objects.push(body)} 0 R`;
  const kids = pages.map((page) => {
    const lines = page.map((line, index) => ({
      y: 780 - 14 * index,
      ...(typeof line === "string" ? { text: line } : line),
    }));
    const stream = lines
      .map(
        ({ text, codes, y }) =>
          `BT /${codes ? "C" : "F"} 10 Tf 60 ${y} Td ${codes ? `<${codes}>` : literal(text)} Tj ET`,
      )
      .join("\n");
    const links = lines
      .filter(({ link }) => link)
      .map(
        ({ link, y }) => `<< /Subtype /Link /Rect [60 ${y} 500 ${y + 10}] /A << /S /URI /URI ${literal(link)} >> >>`,
      );
    const contents = add(`<< /Length ${stream.length} >>\nstream\n${stream}\nendstream`);
    return add(
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources << /Font << /F 3 0 R /C 4 0 R >> >> /Contents ${contents} /Annots [${links.join(" ")}] >>`,
    );
  });
  objects[1] = `<< /Type /Pages /Count ${kids.length} /Kids [${kids.join(" ")}] >>`;

  let file = "%PDF-1.4\n";
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [number, body] of objects.entries()) {
    index += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${number + 1} 0 obj\n${body}\nendobj\n`;
  }
  return Buffer.from(
    `${file}${index}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${file.length}\n%%EOF\n`,
    "latin1",
  );
}
