#!/usr/bin/env python3
"""Has a release fill a home folder, for OldHomeTest: fill.py RELEASE_FOLDER OUT.zip

The only document is the release's invented samples/digital.pdf. Beside the home folder, the ZIP
holds what the release's API said about it. The home folder's path is replaced by /srv/restaple.
"""

import json
import shutil
import socket
import sqlite3
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

release, archive = (Path(argument).resolve() for argument in sys.argv[1:])
top = Path(tempfile.mkdtemp())
home = top / "home"
with socket.socket() as free:
    free.bind(("127.0.0.1", 0))
    port = free.getsockname()[1]


def restaple(*arguments):
    jar = release / "target/restaple.jar"
    return ["java", f"-Drestaple.install={release}", "-jar", jar, *arguments, f"--home={home}"]


def call(method, path, body=None, kind="application/json"):
    data = json.dumps(body).encode() if isinstance(body, dict) else body
    url = f"http://127.0.0.1:{port}/api/v1{path}"
    request = urllib.request.Request(url, data, {"Content-Type": kind}, method=method)
    with urllib.request.urlopen(request) as answer:
        return json.load(answer)


def wait_for(path, done):
    for _ in range(600):
        try:
            if done(answer := call("GET", path)):
                return answer
        except OSError:
            pass
        time.sleep(0.3)
    sys.exit(f"waited in vain for {path}")


def upload(channel, name):
    head = f'--cut\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
    # A comment makes each upload a different batch, as learning asks.
    pdf = (release / "samples/digital.pdf").read_bytes() + f"%{name}\n".encode()
    body = head.encode() + pdf + b"\r\n--cut--\r\n"
    kind = "multipart/form-data; boundary=cut"
    job = call("POST", f"/ingest/upload?channel={channel}", body, kind)["job_id"]
    return wait_for(f"/jobs/{job}", lambda found: found["status"] not in ("pending", "processing"))


def revise_and_draw():
    """A revised job and a waiting spot check. The first release had neither."""
    drawn = {"name": "drawn", "type": "api", "spot_check_percent": 100, "output_subdir": "drawn"}
    call("POST", "/channels", drawn)
    job = f"/jobs/{upload('general', 'revised.pdf')['job_id']}"
    review = call("POST", job + "/reopen", {})["review_id"]
    kept, *rest = call("GET", f"/review/{review}")["proposed_boundaries"]
    joined = {"start_page": rest[0]["start_page"], "end_page": rest[-1]["end_page"]}
    call("POST", f"/review/{review}/approve", {"boundaries": [kept, joined]})
    checked = f"/jobs/{upload('drawn', 'drawn.pdf')['job_id']}"
    spot_check = "/review/" + wait_for(checked, lambda found: found["review_id"])["review_id"]
    return {"revised": job, "spot_check": spot_check}


def fill():
    wait_for("/channels", bool)
    post = {"name": "post", "type": "api", "confidence_threshold": 1, "output_subdir": "post"}
    call("POST", "/channels", post | {"pdf_passwords": "invented"})
    finished = upload("general", "finished.pdf")["job_id"]
    for number in range(4):
        call("POST", f"/review/{upload('post', f'approved-{number}.pdf')['review_id']}/approve", {})
    subprocess.run(restaple("train", "--reviews", "--channel=post"), check=True, cwd=home)
    review = f"/review/{upload('post', 'draft.pdf')['review_id']}"
    last = call("GET", review)["proposed_boundaries"][-1]["end_page"]
    draft = {
        "boundaries": [
            {"start_page": 0, "end_page": 0, "document_type": "letter"},
            {"start_page": 1, "end_page": last, "document_type": "invoice"},
        ],
        "removed_pages": [{"page_index": 2, "reason": "blank"}],
        "rotations": [{"page_index": 0, "degrees": 90}],
    }
    call("PUT", review + "/boundaries", draft)
    later = revise_and_draw() if (release / "docs/quality.md").exists() else {}
    token = call("POST", "/tokens", {"name": "Front desk", "role": "reviewer"})["token"]
    paths = ["/jobs", f"/jobs/{finished}/documents", review, "/tokens", "/channels/post"]
    paths += [later["revised"] + "/documents", later["spot_check"]] if later else []
    answers = {path: call("GET", path) for path in paths}
    return {"finished": finished, "review": review, "token": token, "answers": answers} | later


home.mkdir()
with subprocess.Popen(restaple("serve", f"--port={port}")) as service:
    try:
        said = json.dumps(fill(), indent=1)
    finally:
        service.terminate()
(top / "said.json").write_text(said.replace(str(home), "/srv/restaple"))
database = sqlite3.connect(home / "data/restaple.db", isolation_level=None)
with_paths = "SELECT name FROM sqlite_master WHERE name LIKE '%outputs' OR name = 'output_folders'"
for (table,) in database.execute(with_paths).fetchall():
    database.execute(f"UPDATE {table} SET path = replace(path, ?, '/srv/restaple')", (str(home),))
database.execute("VACUUM")
database.close()
shutil.copytree(release / "routes", top / "routes")
shutil.make_archive(str(archive.with_suffix("")), "zip", top)
shutil.rmtree(top)
