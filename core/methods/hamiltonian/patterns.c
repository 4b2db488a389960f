#include "methods/hamiltonian/patterns.h"

#include <string.h>

static uint8_t take_port(uhc_port_layout *layout, const uhc_pieces *pieces, uhc_piece_port port) {
    uint8_t number = 0;
    while (number < layout->slot_count && layout->slots[number].vertex != port.vertex)
        number++;
    uhc_join_slot *slot = &layout->slots[number];
    if (number == layout->slot_count) {
        *slot = (uhc_join_slot){port.vertex, pieces->ranges[port.vertex]};
        layout->slot_count++;
    }
    slot->outside.pieces--;
    slot->outside.least -= port.least;
    slot->outside.most -= port.most;
    return number;
}

void uhc_lay_out(uhc_port_layout *layout, const uhc_pieces *pieces, const uhc_piece *first,
                 const uhc_piece *second) {
    *layout = (uhc_port_layout){.first_count = first->port_count,
                                .second_count = second->port_count,
                                .enough = 0x8888888888888888U};
    memset(layout->second_port, UHC_MAX_WIDTH, sizeof layout->second_port);
    for (uint32_t port = 0; port < first->port_count; port++)
        take_port(layout, pieces, pieces->ports[first->first_port + port]);
    for (uint32_t port = 0; port < second->port_count; port++) {
        const uint8_t slot = take_port(layout, pieces, pieces->ports[second->first_port + port]);
        layout->second_slot[port] = slot;
        layout->second_port[slot] = (uint8_t)port;
        if (slot >= first->port_count)
            continue;
        const uhc_degree_range outside = layout->slots[slot].outside;
        layout->enough -= (uint64_t)(outside.most < 2 ? 2 - outside.most : 0) << 4 * port;
        layout->too_much += (uint64_t)(5 + (outside.least < 3 ? outside.least : 3)) << 4 * port;
    }
    for (uint32_t slot = 0; slot < layout->slot_count; slot++)
        if (layout->slots[slot].outside.pieces > 0) {
            layout->code[slot] = (uint8_t)(UHC_PATH_TO + layout->union_count);
            layout->union_slot[layout->union_count++] = (uint8_t)slot;
        }
    layout->code[UHC_NO_MATE] = UHC_PASSED;
}

static uint32_t degree_of(uint32_t code) {
    return code >= UHC_PATH_TO ? 1 : 2 * code;
}

static bool fits_alone(const uhc_join_slot *slot, uint32_t code) {
    return degree_of(code) + slot->outside.least <= 2 && degree_of(code) + slot->outside.most >= 2;
}

bool uhc_read_first(const uhc_port_layout *layout, uint64_t pattern, uhc_mates *mates,
                    uint64_t *degrees) {
    *degrees = 0;
    for (uint32_t slot = 0; slot < layout->slot_count; slot++)
        mates->of[slot] = (uint8_t)slot;
    for (uint32_t slot = 0; slot < layout->first_count; slot++) {
        const uint32_t code = uhc_port_code(pattern, slot);
        if (code != UHC_UNTOUCHED)
            mates->of[slot] = (uint8_t)(code == UHC_PASSED ? UHC_NO_MATE : code - UHC_PATH_TO);
        if (layout->second_port[slot] < UHC_MAX_WIDTH)
            *degrees |= (uint64_t)degree_of(code) << 4 * layout->second_port[slot];
        else if (!fits_alone(&layout->slots[slot], code))
            return false;
    }
    return true;
}

bool uhc_read_second(const uhc_port_layout *layout, uint64_t pattern,
                     uhc_decoded_pattern *decoded) {
    *decoded = (uhc_decoded_pattern){0};
    for (uint32_t port = 0; port < layout->second_count; port++) {
        const uint32_t code = uhc_port_code(pattern, port);
        const uint8_t slot = layout->second_slot[port];
        if (slot < layout->first_count)
            decoded->degrees |= (uint64_t)degree_of(code) << 4 * port;
        else if (!fits_alone(&layout->slots[slot], code))
            return false;
        if (code == UHC_PASSED) {
            decoded->passed_count++;
            if (layout->slots[slot].outside.pieces > 0)
                decoded->passed |= (uint64_t)UHC_PASSED << 4 * (layout->code[slot] - UHC_PATH_TO);
        } else if (code > UHC_PATH_TO + port) {
            decoded->ends[decoded->end_count++] = slot;
            decoded->ends[decoded->end_count++] = layout->second_slot[code - UHC_PATH_TO];
        }
    }
    return true;
}

bool uhc_passes_every_slot(const uhc_port_layout *layout, const uhc_mates *mates,
                           const uhc_decoded_pattern *decoded) {
    uint32_t passed = decoded->passed_count;
    for (uint32_t slot = 0; slot < layout->slot_count; slot++)
        passed += mates->of[slot] == UHC_NO_MATE;
    return passed == layout->slot_count;
}
