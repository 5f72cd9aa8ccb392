// The preview beside the source. It follows whichever job is being edited.

import * as vscode from "vscode";
import type { FromPage, Pictures, Range, ToPage } from "./messages";
import { shell } from "./shell";

export const LANGUAGE = "labelconv";

export type Draw = (document: vscode.TextDocument) => Promise<Pictures>;

export class PreviewPanel {
  private readonly panel: vscode.WebviewPanel;
  private isDrawing = false;
  private asked = 0;
  private isClosed = false;

  constructor(
    dist: vscode.Uri,
    private document: vscode.TextDocument,
    private readonly draw: Draw,
    onClose: () => void,
  ) {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, localResourceRoots: [dist] };
    this.panel = vscode.window.createWebviewPanel("labelconv.preview", "Preview", place, options);
    const { webview } = this.panel;
    const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    const listeners = [
      webview.onDidReceiveMessage((message: FromPage) => (message.kind === "ready" ? this.refresh() : this.reveal(message.range))),
      // The server publishes diagnostics after every edit, and after every change of labelconv.toml.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => this.shows(uri))) void this.refresh();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration("labelconv.previewLabels")) void this.refresh();
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.document.languageId === LANGUAGE && editor.document !== this.document) this.follow(editor.document);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        const { line, character } = textEditor.selection.start;
        if (this.shows(textEditor.document.uri)) this.post({ kind: "cursor", position: { line, character } });
      }),
    ];
    this.panel.onDidDispose(() => {
      this.isClosed = true;
      vscode.Disposable.from(...listeners).dispose();
      onClose();
    });
    webview.html = shell(webview.cspSource, address("preview.js"), address("preview.css"));
  }

  show(document: vscode.TextDocument): void {
    this.panel.reveal(undefined, true);
    this.follow(document);
  }

  private follow(document: vscode.TextDocument): void {
    this.document = document;
    void this.refresh();
  }

  private shows(uri: vscode.Uri): boolean {
    return uri.toString() === this.document.uri.toString();
  }

  /** One request is out at a time, so fast typing builds no queue. A hidden page asks again when it is shown. */
  private async refresh(): Promise<void> {
    const turn = ++this.asked;
    if (this.isDrawing || this.isClosed || !this.panel.visible || this.document.isClosed) return;
    this.isDrawing = true;
    this.panel.title = `Preview ${this.document.uri.path.replace(/.*\//, "")}`;
    const pictures = await this.draw(this.document).catch((error: unknown) => ({ labels: [], more: false, error: String(error) }));
    this.post({ kind: "pictures", pictures });
    this.isDrawing = false;
    if (turn !== this.asked) await this.refresh();
  }

  private post(message: ToPage): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }

  private async reveal({ start, end }: Range): Promise<void> {
    const editor = vscode.window.visibleTextEditors.find(({ document }) => this.shows(document.uri));
    const selection = new vscode.Range(start.line, start.character, end.line, end.character);
    await vscode.window.showTextDocument(this.document.uri, { viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One, selection });
  }
}
