// Starts `labelconv lsp`, and offers the preview.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import type { Pictures } from "./messages";
import { LANGUAGE, PreviewPanel } from "./panel";

/** `undefined` in place of a client that could not start. */
let running: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

export function activate(context: vscode.ExtensionContext): void {
  const outputChannel = vscode.window.createOutputChannel("labelconv");
  const restart = () => (running = deactivate().then(() => start(outputChannel)));
  let panel: PreviewPanel | undefined;
  const preview = async (uri?: vscode.Uri) => {
    const chosen = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
    if (chosen?.languageId !== LANGUAGE) {
      void vscode.window.showInformationMessage('Open a file whose language mode is "Print job" to preview it.');
    } else if (panel) {
      panel.show(chosen);
    } else {
      panel = new PreviewPanel(vscode.Uri.joinPath(context.extensionUri, "dist"), chosen, draw, () => (panel = undefined));
    }
  };
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("labelconv.preview", preview),
    vscode.commands.registerCommand("labelconv.restart", () => restart().then(() => undefined)),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("labelconv.path")) void restart();
    }),
  );
  void restart();
}

export async function deactivate(): Promise<void> {
  // A server that has died cannot be stopped, and need not be.
  await (await running)?.dispose().catch(() => undefined);
}

async function start(outputChannel: vscode.OutputChannel): Promise<LanguageClient | undefined> {
  const command = vscode.workspace.getConfiguration("labelconv").get("path", "labelconv");
  const options = { documentSelector: [{ language: LANGUAGE }], outputChannel };
  const client = new LanguageClient("labelconv", "labelconv", { command, args: ["lsp"] }, options);
  try {
    await client.start();
    return client;
  } catch {
    void vscode.window.showErrorMessage(`Could not run "${command} lsp". Install labelconv, or name it in the setting labelconv.path.`);
    return undefined;
  }
}

async function draw(document: vscode.TextDocument): Promise<Pictures> {
  const client = await running;
  if (!client) throw new Error("labelconv is not running; see the setting labelconv.path");
  return client.sendRequest<Pictures>("labelconv/preview", {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    limit: vscode.workspace.getConfiguration("labelconv").get<number>("previewLabels"),
  });
}
