import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

import clustercert


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    for flag in ("--headless", "--disable-background-networking", "--disable-dev-shm-usage",
                 "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root with it.
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        driver.get("about:blank")
        yield driver


def open_page(browser, name):
    """Returns the figures that have a drawing. The page must load nothing and log nothing."""
    address = Path(name).resolve().as_uri()
    browser.get_log("performance")
    browser.get(address)
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    assert {event["params"]["request"]["url"] for event in events
            if event["method"] == "Network.requestWillBeSent"} - {"data:,"} == {address}
    assert browser.get_log("browser") == []
    return set(browser.execute_script(
        "return [...document.querySelectorAll('figure')]"
        ".filter(f => f.querySelector('svg')?.getBBox().width > 50).map(f => f.id)"))


def text_of(browser, selector):
    return browser.find_element("css selector", selector).get_attribute("textContent")


def cells_of(browser, colour):
    paths = browser.find_elements("css selector", f"#matrix path.{colour}")
    return sum(int(run) for path in paths for run in re.findall(r"h(\d+)", path.get_attribute("d")))


def run_check(browser):
    return subprocess.run(["bash", "-c", text_of(browser, "#check")], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def test_a_small_graph(browser):
    subprocess.run("clustercert solve instances/line-graph-k6.gr -o c --edits edits --exact-lp "
                   "--report page.html".split(), check=True)
    assert open_page(browser, "page.html") == {"matrix", "history", "sizes", "split"}
    assert "costs 35, and it is optimal" in text_of(browser, "h1")
    cut, joined = cells_of(browser, "orange"), cells_of(browser, "purple")
    assert cut + joined == 2 * 35
    assert cut + cells_of(browser, "blue") == 2 * 60
    assert "verified" in run_check(browser)


def test_a_large_graph_stays_small(browser):
    graph = clustercert.generate("planted", 100_000, cluster_size=4).graph
    solution = clustercert.solve(graph, time_limit=1)
    solution.save_report("page.html")
    assert open_page(browser, "page.html") >= {"matrix", "detail", "history", "sizes"}
    assert Path("page.html").stat().st_size < 1_500_000


@pytest.mark.parametrize("graph", [[], [(1, 1)], [(1, 2, -1)], [(1, 2, "1e400")]])
def test_degenerate_graphs(browser, graph):
    clustercert.solve(graph).save_report("page.html")
    open_page(browser, "page.html")
    assert "optimal" in text_of(browser, "h1")


@pytest.mark.parametrize("name", ["<img src=x>'$(exit 1)&amp;.csv", "bell\a\\'.csv"])
def test_labels_and_file_names_stay_text(browser, name):
    label = "</text></svg><b>&lt;"
    Path(name).write_text(f"source,target,weight\n{label},b,0.9\nb,c,0.8\n")
    subprocess.run(["clustercert", "solve", name, "-o", "a b.cert", "--threshold", "0.5",
                    "--report", "page.html"], check=True)
    open_page(browser, "page.html")
    assert label in text_of(browser, "#matrix")
    assert text_of(browser, "#overruled tr + tr") == "bccut0.3"
    assert browser.find_elements("css selector", "img, svg b") == []
    assert "verified" in run_check(browser)


def test_a_rounding_proof(browser):
    command = "clustercert prove-rounding proofs/mixture-1.345.json -o p --report page.html".split()
    subprocess.run(command, check=True)
    assert open_page(browser, "page.html") == {"chances", "squares", "slack"}
    assert "proved for the ratio 269/200" in text_of(browser, "h1")
    assert browser.find_elements("css selector", "#slack path.red") == []
    assert "verified" in run_check(browser)

    assert subprocess.run(command + ["--alpha", "1.34"]).returncode == 1
    open_page(browser, "page.html")
    assert "refuted" in text_of(browser, "h1")
    assert browser.find_elements("css selector", "#slack path.red") != []
    assert browser.find_elements("css selector", "#check") == []
