// Bundles the extension and its preview page into dist/, with the licences of the packages that go in.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, outdir: "dist", target: "es2022" };
const { metafile } = await build({
  ...common,
  entryPoints: ["src/extension.ts", "src/shell.ts"],
  platform: "node",
  external: ["vscode"],
  metafile: true,
});
await build({ ...common, entryPoints: ["page/preview.ts", "page/preview.css"] });

const packages = Object.keys(metafile.inputs).flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
const licences = [...new Set(packages)].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => `${folder}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`),
);
writeFileSync("dist/LICENSES.txt", [readFileSync("../../LICENSE", "utf8"), ...licences].join("\n\n"));
