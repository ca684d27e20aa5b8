// Sorts and searches the class table. Without it the table is whole, in order of id.
"use strict";

// Set before the table arrives, so that the browser never lays out thousands of rows unasked.
document.documentElement.classList.add("scripted");
const FIRST_ROWS = 200; // index.css hides the rest.

const simplified = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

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

  function sortBy(heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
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
    button.addEventListener("click", () => sortBy(heading));
    heading.append(button);
  }
  search.addEventListener("input", refill);
  showAll.addEventListener("click", () => {
    table.classList.add("all");
    describe();
  });
  // Going back to the page can restore a search.
  window.addEventListener("pageshow", () => search.value && refill());
  describe();
});
