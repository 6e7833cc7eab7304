// Building blocks of the page. Text only ever goes in as text nodes, so a SKU cannot become markup.

/** @typedef {Node | string | null} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) if (child !== null) element.append(child);
  return element;
}

/**
 * Adds a section to the page and a link to it.
 * @param {string} id
 * @param {string} title
 * @param {Child[]} children
 */
function addSection(id, title, ...children) {
  const section = el("section", { id }, el("h2", {}, title), ...children);
  document.getElementsByTagName("main")[0].append(section);
  document.getElementsByTagName("nav")[0].append(el("a", { href: `#${id}` }, title));
  return section;
}

/**
 * @param {string[]} head none for a list of names and values
 * @param {Child[][]} rows each begins with its heading
 */
function table(head, rows) {
  const headings = el("tr", {}, ...head.map((text) => el("th", { scope: "col" }, text)));
  const body = el("tbody");
  for (const [name, ...cells] of rows) {
    body.append(el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((cell) => el("td", {}, cell))));
  }
  const whole =
    head.length > 0
      ? el("table", {}, el("thead", {}, headings), body)
      : el("table", { class: "words" }, body);
  return el("div", { class: "scroll" }, whole);
}

/**
 * @param {string} label
 * @param {string[][]} options each a value and its text
 * @param {(value: string) => void} onChange
 */
function choice(label, options, onChange) {
  const select = el("select", { "aria-label": label });
  for (const [value, text] of options) select.append(el("option", { value }, text));
  select.addEventListener("change", () => onChange(select.value));
  return el("label", {}, `${label} `, select);
}

/**
 * @param {string} text
 * @param {Record<string, string>} attributes
 * @param {() => void} onClick
 */
function button(text, attributes, onClick) {
  const element = el("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", onClick);
  return element;
}

/** @param {string[][]} items each a figure and what it is */
function tiles(items) {
  return el(
    "div",
    { class: "tiles" },
    ...items.map(([figure, label]) =>
      el("div", { class: "tile" }, el("strong", {}, figure), el("span", {}, label)),
    ),
  );
}
