"""CPU time and memory of reading treebanks: python benchmarks/reading.py FILE [--times N]"""

import argparse
import resource
import time

from atlas import formats
from atlas.formats.source import Source


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("--times", type=int, default=1, help="read it so often, keeping every sentence")
    options = parser.parse_args()
    start = time.process_time()
    sentences = [sentence for _ in range(options.times) for sentence in formats.read(Source(options.file))]
    seconds = time.process_time() - start
    words = sum(len(sentence.words) for sentence in sentences)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"{len(sentences):,} sentences, {words:,} words: {seconds:.2f} s of CPU, {megabytes:.0f} MB at most"
    )


if __name__ == "__main__":
    main()
