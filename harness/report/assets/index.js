// Sorts and searches the class table, and keeps the reader's place. Without it the table is whole, in order of id.
"use strict";

// Set before the table arrives, so that the browser never lays out thousands of rows unasked.
document.documentElement.classList.add("scripted");
const FIRST_ROWS = 200; // index.css hides the rest.

// Letters that Unicode does not take apart into a plain one and an accent.
const PLAIN = {
  ł: "l", ø: "o", ı: "i", đ: "d", ð: "d", ħ: "h", ŧ: "t", ŋ: "n", ə: "e", ß: "ss", æ: "ae", œ: "oe", þ: "th", ς: "σ",
};
const simplified = (text) => text
  .replace(/['`´‘’ʻʼ′]/g, "")
  .normalize("NFKD")
  .toLowerCase()
  .replace(/\p{M}/gu, "")
  .replace(/\p{Pd}/gu, "-")
  .replace(/\P{ASCII}/gu, (letter) => PLAIN[letter] ?? letter);

// A browser may refuse storage to a local file. The page then starts afresh each time.
function withStorage(use) {
  try {
    return use(sessionStorage, `tickmark ${location.pathname}`);
  } catch {
    return null;
  }
}

document.addEventListener("DOMContentLoaded", () => {
  const table = document.querySelector("#class table");
  const search = document.getElementById("search");
  const showAll = document.getElementById("show-all");
  const headings = [...table.tHead.rows[0].cells];
  const students = [...table.tBodies[0].rows].map((row) => ({
    row,
    words: simplified([...row.querySelectorAll("th, .words")].map((cell) => cell.textContent).join("\n")),
  }));
  let ordered = students;

  function describe() {
    const found = table.tBodies[0].rows.length;
    showAll.hidden = found <= FIRST_ROWS || table.classList.contains("all");
    showAll.textContent = `Show all ${found}`;
    const matching = found < students.length ? `${found} of ${students.length} match` : "";
    const cut = showAll.hidden ? "" : `showing the first ${FIRST_ROWS}`;
    document.getElementById("showing").textContent = [matching, cut].filter(Boolean).join(", ");
  }

  function refill() {
    const wanted = simplified(search.value).split(/\s+/);
    const body = document.createElement("tbody");
    for (const { row, words } of ordered) {
      if (wanted.every((word) => words.includes(word))) body.append(row);
    }
    table.tBodies[0].replaceWith(body);
    describe();
  }

  function sortBy(heading, sign) {
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const compare = heading.classList.contains("words")
      ? new Intl.Collator(undefined, { numeric: true }).compare
      : (a, b) => Number(a) - Number(b);
    // An empty cell is no mark at all, not a zero, so it comes last in both directions.
    ordered = students
      .map((student) => ({ student, key: student.row.cells[heading.cellIndex].textContent.trim() }))
      .sort((a, b) => (a.key && b.key ? sign * compare(a.key, b.key) : !a.key - !b.key))
      .map(({ student }) => student);
    refill();
  }

  for (const heading of headings) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(heading, heading.getAttribute("aria-sort") === "ascending" ? -1 : 1));
    heading.append(button);
  }
  search.addEventListener("input", refill);
  showAll.addEventListener("click", () => {
    table.classList.add("all");
    describe();
  });
  describe();

  // A fold is known by its heading, since marking again may add or move some.
  const seen = new Map();
  const folds = [...document.querySelectorAll("details")].map((fold) => {
    const heading = (fold.querySelector(":scope > summary .what") ?? fold.firstElementChild).textContent;
    seen.set(heading, (seen.get(heading) ?? 0) + 1);
    return [`${seen.get(heading)} ${heading}`, fold];
  });

  function save() {
    const sorted = table.querySelector("[aria-sort]");
    const place = {
      search: search.value,
      column: ordered === students ? null : sorted.textContent,
      sign: sorted.getAttribute("aria-sort") === "ascending" ? 1 : -1,
      all: table.classList.contains("all"),
      open: Object.fromEntries(folds.map(([name, fold]) => [name, fold.open])),
      top: scrollY,
      left: table.parentElement.scrollLeft,
    };
    withStorage((storage, key) => storage.setItem(key, JSON.stringify(place)));
  }

  function restore(place) {
    search.value = place.search;
    table.classList.toggle("all", place.all);
    for (const [name, fold] of folds) fold.open = place.open[name] ?? fold.open;
    const column = headings.find((heading) => heading.textContent === place.column);
    if (column) sortBy(column, place.sign);
    else refill();
    table.parentElement.scrollLeft = place.left;
    scrollTo(0, place.top);
  }

  // A student's page links to "#back". Opening the report in any other new way starts afresh.
  const linkedBack = location.hash === "#back";
  const returning = linkedBack || performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  const place = returning && withStorage((storage, key) => JSON.parse(storage.getItem(key)));
  if (place) restore(place);
  window.addEventListener("pagehide", save);
});
