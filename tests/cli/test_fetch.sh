#!/usr/bin/env bash
# bench fetch, on a set of two rings with a folder or a loopback server as its source.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

make_set() {
    mkdir -p data/instances source/deep/folder
    ring 5 | bench convert --to hcp - | sed 's/$/\r/' >source/deep/five.hcp
    ring 6 | bench convert --to hcp - | gzip >source/deep/folder/six.hcp.gz
    for name in five.hcp folder/six.hcp.gz; do
        bench convert --to manifest "source/deep/$name"
    done | jq -s '{archive: "rings.tar", sources: [], graphs: .}' >data/instances/rings.json
    tar -cf "$BENCH_MIRROR/rings.tar" source
    export BENCH_DATA=$PWD/data
}

# Serves the mirror folder, and sets $url. Below /half/ it breaks off in the middle of a file.
serve() {
    perl -MIO::Socket::INET -e '
        my $server = IO::Socket::INET->new(LocalAddr => "127.0.0.1", Listen => 5) or die;
        $| = 1;
        print $server->sockport, "\n";
        while (my $client = $server->accept) {
            my ($half, $name) = <$client> =~ m{^GET /(half/)?([\w.]*) };
            1 until (<$client> // "") =~ /^\s*$/;
            if (open my $file, "<", "$ARGV[0]/" . ($name // "absent")) {
                my $body = do { local $/; <$file> };
                print $client "HTTP/1.0 200 OK\r\nContent-Length: ", length $body, "\r\n\r\n",
                    $half ? substr($body, 0, 3000) : $body;
            } else {
                print $client "HTTP/1.0 404 Not Found\r\n\r\n";
            }
        }' "$BENCH_MIRROR" >port &
    server=$!
    trap 'kill "$server"' EXIT
    eventually test -s port
    url=http://127.0.0.1:$(cat port)
    export no_proxy=127.0.0.1
}

cached() {
    find "$BENCH_CACHE" -type f ! -name .lock -printf '%f\n' | sort | xargs
}

test_a_folder_fills_the_cache_once() {
    make_set
    expect_equal "$(bench fetch rings)" "$BENCH_CACHE/rings"
    expect_equal "$(cached)" "five.hcp six.hcp"
    rm "$BENCH_MIRROR/rings.tar"
    expect_exit 0 bench fetch rings
}

test_a_damaged_cache_is_fetched_again() {
    make_set
    bench fetch rings
    ring 7 | bench convert --to hcp - >"$BENCH_CACHE/rings/five.hcp"
    config rings '{"set": "rings"}' '"fast"'
    bench run rings.json --out out
    expect_equal "$(jq -s -c 'map(.vertices)' out/runs.jsonl)" "[5,6]"
}

test_a_graph_with_another_digest_is_refused() {
    make_set
    printf '%s\n' '1 2' '2 3' '3 4' '4 5' '5 2' | bench convert --to hcp - >source/deep/five.hcp
    tar -cf "$BENCH_MIRROR/rings.tar" source
    expect_exit 3 bench fetch rings
    expect_text stderr "five.hcp in rings.tar does not have the manifest's digest"
    expect_equal "$(cached)" ""
}

test_a_broken_download_leaves_nothing() {
    make_set
    serve
    BENCH_MIRROR=$url/half expect_exit 3 bench fetch rings
    expect_text stderr BENCH_MIRROR
    expect_equal "$(cached)" ""
    BENCH_MIRROR=$url bench fetch rings
    expect_equal "$(cached)" "five.hcp six.hcp"
}

test_sources_are_tried_in_turn_unless_there_is_a_mirror() {
    make_set
    serve
    jq --arg url "$url" '.sources = [$url + "/absent.tar", $url + "/rings.tar"]' data/instances/rings.json >manifest
    mv manifest data/instances/rings.json
    BENCH_MIRROR=$PWD/empty expect_exit 3 bench fetch rings
    BENCH_MIRROR='' expect_exit 0 bench fetch rings
    expect_equal "$(cached)" "five.hcp six.hcp"
}

run_tests
