#!/usr/bin/env bash
# example.sh GRAPH.hcp SEED: an anytime solver to copy. It makes random walks until it is stopped,
# and prints each one that beats the last. docs/own-solver.md improves it.
exec awk -v seed="$2" -v greedy=0 '
    /^DIMENSION/ { n = $NF }
    NF == 2 && $1 ~ /^[0-9]+$/ { neighbour[$1, ++degree[$1]] = $2; neighbour[$2, ++degree[$2]] = $1 }

    function step(v) { walk = walk ", " v; unvisited -= !visits[v]; repeated += ++visits[v] == 2; here = v }

    # A random unvisited neighbour, or nothing. If greedy, it is one with the fewest ways on.
    function choose(    i, j, u, score, least, chosen) {
        for (i = 1; i <= degree[here]; i++) {
            if (visits[u = neighbour[here, i]]) continue
            score = rand()
            for (j = 1; greedy && j <= degree[u]; j++) score += !visits[neighbour[u, j]]
            if (!chosen || score < least) { chosen = u; least = score }
        }
        return chosen
    }
    # Takes a shortest way to the nearest unvisited vertex, or home if there is none.
    function travel(    queue, from, way, head, tail, i, u, v) {
        from[v = here] = 0
        for (; unvisited ? visits[v] : v != start; v = queue[++head])
            for (i = 1; i <= degree[v]; i++)
                if (!((u = neighbour[v, i]) in from)) { from[u] = v; queue[++tail] = u }
        for (i = 0; from[v]; v = from[v]) way[++i] = v
        while (i) step(way[i--])
    }
    END {
        srand(seed)
        for (best = n + 1; best > 0;) {
            split("", visits)
            walk = here = start = 1 + int(rand() * n)
            visits[start] = 1; unvisited = n - 1; repeated = 0
            while (unvisited) if ((onward = choose())) step(onward); else travel()
            travel()
            repeated -= visits[start] == 2 # the last step only closes the walk
            if (repeated < best) {
                best = repeated
                print "{\"walk\": [" walk "]}"
                fflush() # or the line may still be in a buffer at the time limit
            }
        }
    }' "$1"
