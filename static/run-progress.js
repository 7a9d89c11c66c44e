// Follows a judging run. Without JavaScript the page reloads itself instead.
const run = document.getElementById("run");

async function follow() {
  try {
    const response = await fetch(run.dataset.progress);
    // A redirect means that the session has ended.
    const progress = response.redirected ? { pending: false } : await response.json();
    if (!progress.pending) {
      location.reload();
      return;
    }
    const state = document.getElementById("run-state");
    if (state.textContent !== progress.state) state.textContent = progress.state;
    run.querySelector("progress").value = progress.percent;
    document.getElementById("run-unattended").hidden = !progress.unattended;
  } catch {
    // The site may be restarting; the run outlives that.
  }
  setTimeout(follow, 700);
}

follow();
