/** Runs in the page: the words that the text pane shows, row by row. Monaco keeps its rows in no order. */
export const shownRows = () =>
  [...document.querySelectorAll(".script .view-line")]
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .map((row) => row.innerText.replace(/\s+/g, " ").trim());
