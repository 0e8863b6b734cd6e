import assert from "node:assert/strict";
import { test } from "node:test";
import { cardBlocks } from "../../main/web/portal/admin/cardBlocks.js";

test("a card's headings, lists, tables and code are told apart", () => {
  const card =
    "# Name\r\nTwo\nlines.\n\n- one\n  more\n- two\n\n| a | b |\n| --- | --: |\n| 1 \\| 2 | 3 |\n```sh\n# run\n```\n\n    indented";
  assert.deepEqual(cardBlocks(card), [
    { kind: "heading", level: 1, text: "Name" },
    { kind: "paragraph", text: "Two lines." },
    { kind: "list", ordered: false, items: ["one more", "two"] },
    {
      kind: "table",
      rows: [
        ["a", "b"],
        ["1 | 2", "3"],
      ],
    },
    { kind: "code", text: "# run" },
    { kind: "code", text: "indented" },
  ]);
});

test("HTML is a paragraph of text, and an unclosed fence ends with the card", () => {
  assert.deepEqual(cardBlocks("<script>x</script>\n```\nrest"), [
    { kind: "paragraph", text: "<script>x</script>" },
    { kind: "code", text: "rest" },
  ]);
});
