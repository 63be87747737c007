// Puts YASGUI's editor (Yasqe) and result viewer (Yasr) in place of the plain form. Its tabs and
// endpoint picker are left out: they would query other hosts, and keep results in the browser.
"use strict";

(() => {
  const { Yasqe, Yasr } = Yasgui;
  const root = document.getElementById("editor");
  const form = document.getElementById("plain-form");
  const { prefixes, properties, classes } = JSON.parse(root.dataset.completions);

  const suggest = (from, terms) => {
    const name = `local-${from}`;
    Yasqe.forkAutocompleter(from, { name, bulk: true, persistenceId: null, get: () => terms });
    return name;
  };
  const declarations = Object.entries(prefixes).map(([name, iri]) => `${name}: <${iri}>`);

  root.hidden = false;
  form.hidden = true;
  const editor = new Yasqe(root, {
    value: form.elements.query.value,
    requestConfig: { endpoint: form.action, acceptHeaderGraph: "text/turtle" },
    autocompleters: [
      "variables",
      suggest("prefixes", declarations),
      suggest("property", properties),
      suggest("class", classes),
    ],
    persistenceId: null,
    consumeShareLink: null,
    createShareableLink: () => `${form.action}?query=${encodeURIComponent(editor.getValue())}`,
    editorHeight: "22rem",
    screenReaderLabel: root.dataset.label,
  });
  // Tab must leave the editor, or a keyboard is trapped in it.
  editor.addKeyMap({ Tab: false, "Shift-Tab": false });

  // The endpoint knows these prefixes undeclared, and the editor's syntax check does not.
  const declared = editor.getPrefixesFromQuery();
  for (const [name, iri] of Object.entries(prefixes)) {
    if (!(name in declared) && new RegExp(`\\b${name}:`).test(editor.getValue())) {
      editor.addPrefixes({ [name]: iri });
    }
  }

  const viewer = new Yasr(root, {
    persistenceId: null,
    prefixes: () => ({ ...prefixes, ...editor.getPrefixesFromQuery() }),
    plugins: { table: { dynamicConfig: { compact: true, isEllipsed: false } } },
  });
  viewer.rootEl.hidden = true;
  editor.on("queryResponse", (_, response, duration) => {
    document.getElementById("plain-result")?.remove();
    viewer.rootEl.hidden = false;
    viewer.setResponse(response, duration);
  });
  // The viewer leaves this list without a name for a screen reader.
  viewer.on("drawn", () => root.querySelector(".tableSizer")?.setAttribute("aria-label", "Page size"));

  for (const link of document.querySelectorAll(".examples a")) {
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      document.querySelector(".examples [aria-current]")?.removeAttribute("aria-current");
      link.setAttribute("aria-current", "true");
      editor.setValue(new URL(link.href).searchParams.get("query"));
      editor.query().catch(() => {}); // the viewer shows the failure
      root.scrollIntoView({ block: "nearest" });
    });
  }
})();
