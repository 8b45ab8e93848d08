"""A client of rust-analyzer, with one open file."""

import json
import subprocess

CONTENT_MODIFIED = -32801


class Server:
    def __init__(self, file):
        self.document = {"uri": file.as_uri()}
        self.last_id = 0
        self.process = subprocess.Popen(
            ["rust-analyzer"], cwd=file.parent, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.request(
            "initialize",
            rootUri=file.parent.as_uri(),
            capabilities={
                "experimental": {"serverStatusNotification": True},
                "textDocument": {"diagnostic": {}},
            },
            initializationOptions={"checkOnSave": False, "cachePriming": {"enable": False}},
        )
        self.send(method="initialized", params={})
        self.wait_until_loaded()
        opened = {**self.document, "languageId": "rust", "version": 0, "text": file.read_text()}
        self.send(method="textDocument/didOpen", params={"textDocument": opened})

    def wait_until_loaded(self):
        while True:
            message = self.receive()
            if message.get("method") == "experimental/serverStatus":
                status = message["params"]
                if status["quiescent"]:
                    assert status["health"] == "ok", status
                    return

    def edit(self, text):
        """Replaces the text in the editor. The file stays as it is."""
        self.last_id += 1
        document = {**self.document, "version": self.last_id}
        change = {"textDocument": document, "contentChanges": [{"text": text}]}
        self.send(method="textDocument/didChange", params=change)

    def ask(self, question, **params):
        return self.request(f"textDocument/{question}", textDocument=self.document, **params)

    def request(self, method, **params):
        self.last_id += 1
        self.send(id=self.last_id, method=method, params=params)
        while True:
            message = self.receive()
            if message.get("id") != self.last_id or "method" in message:
                continue
            if message.get("error", {}).get("code") == CONTENT_MODIFIED:
                return self.request(method, **params)
            return message.get("result", message.get("error"))

    def send(self, **message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self):
        header = self.process.stdout.readline()
        assert header, "rust-analyzer has ended"
        while self.process.stdout.readline().strip():
            pass
        return json.loads(self.process.stdout.read(int(header.split(b":")[1])))

    def close(self):
        self.process.kill()
        self.process.wait()
