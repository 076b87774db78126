"""Regenerates the paper's figures and tables through the HTTP API of a running service.

    python bench/paper_figures.py http://localhost:8080

Writes the plots to docs/img and prints the tables of docs/paper.md.
"""

import argparse
import pathlib

import paper_plots
import paper_tables
from paper_measurements import Study, measure
from service import ROOT, Service

IQP = Study("iqp", planned=(4, 6, 8, 10, 12), counted=(), compared=True)
SYCAMORE = Study("sycamore", planned=(10, 20, 30), counted=(50, 100, 200, 400, 800, 1200, 1600))
CAVITIES = Study("cavities", planned=(20, 40, 60), counted=(80, 100, 125, 150, 175, 200, 250, 300, 400))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("url", help="where the service listens")
    parser.add_argument("--circuits", type=int, default=100, help="circuits per size, with seeds from 1")
    parser.add_argument("--trials", type=int, default=8, help="cotengra's trials per network")
    parser.add_argument("--out", type=pathlib.Path, default=ROOT / "docs" / "img", help="directory for the plots")
    args = parser.parse_args()
    if args.circuits < 2 or args.trials < 1:
        parser.error("a standard error needs at least 2 circuits, and cotengra at least 1 trial")

    service = Service(args.url)
    iqp, sycamore, cavities = (
        measure(service, study, args.circuits, args.trials) for study in (IQP, SYCAMORE, CAVITIES)
    )
    print(paper_tables.report(iqp, sycamore, cavities))
    args.out.mkdir(parents=True, exist_ok=True)
    paper_plots.iqp(iqp, args.trials, args.out / "paper-iqp.png")
    paper_plots.lattice("Sycamore-type circuits", sycamore, args.out / "paper-sycamore.png")
    paper_plots.lattice("Circuits with cavities", cavities, args.out / "paper-cavities.png")


if __name__ == "__main__":
    main()
