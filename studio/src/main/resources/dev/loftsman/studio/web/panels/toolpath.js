// Plans a toolpath on request, and gives the command that writes its program.
import { askOfScene } from "../api.js";
import { assign, byId, field } from "../dom.js";
import { state, update, watch } from "../state.js";

let planned = 0;

/** @param {string} word an argument, which a POSIX shell is to keep whole */
function quoted(word) {
  return /^[\w./:,=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

async function plan() {
  const [strategy, end, diameter] = ["strategy", "end", "diameter"].map(
    (id) => field(`mill-${id}`).value,
  );
  const scallop = strategy === "rough" ? undefined : field("mill-scallop").value;
  const { text, time, document } = state;
  const turn = ++planned;
  update({ toolpath: undefined });
  field("mill-plan").disabled = true;
  byId("mill-summary").textContent = "Planning…";
  const reply = await askOfScene("toolpath", { strategy, end, diameter, scallop });
  field("mill-plan").disabled = false;
  const isCurrent =
    turn === planned && text === state.text && time === state.time && document === state.document;
  byId("mill-summary").textContent = isCurrent ? (reply.error?.message ?? "") : "";
  if (!isCurrent || reply.error) return;
  const words = [
    ["loftsman", "toolpath", document.replace(/^-/, "./-")],
    ["--strategy", strategy, "--tool", `${end}:${diameter}`],
    scallop ? ["--scallop", scallop] : [],
    reply.options,
    time === undefined || !state.scene?.times ? [] : ["--time", `${time}`],
    ["-o", "part.ngc"],
  ];
  byId("mill-command").textContent = words.flat().map(quoted).join(" ");
  update({ toolpath: reply });
}

export function startToolpath() {
  assign(byId("mill"), { submit: (event) => (event.preventDefault(), plan()) });
  assign(byId("mill-clear"), { click: () => (planned++, update({ toolpath: undefined })) });
  assign(byId("mill-strategy"), {
    change: ({ target }) => (field("mill-scallop").disabled = target.value === "rough"),
  });
  watch(["toolpath"], () => {
    byId("mill-command").hidden = !state.toolpath;
    if (!field("mill-plan").disabled) {
      byId("mill-summary").textContent = state.toolpath?.summary.join(" ") ?? "";
    }
  });
}
