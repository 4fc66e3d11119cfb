#pragma once

#include <initializer_list>
#include <optional>

namespace thermarover::mission {

/// Some values of an enumeration that has at most 32.
template <typename State>
class States {
public:
    constexpr States(std::initializer_list<State> states) {
        for (const State state : states) {
            bits_ |= bitOf(state);
        }
    }

    constexpr bool contains(State state) const { return (bits_ & bitOf(state)) != 0; }

private:
    static constexpr unsigned bitOf(State state) { return 1U << static_cast<unsigned>(state); }

    unsigned bits_ = 0;
};

/// One row of a state machine's table.
template <typename State, typename Event>
struct Transition {
    States<State> from;
    Event event;
    State to;
};

/// Nothing if the event means nothing in that state.
template <typename Table, typename State, typename Event>
constexpr std::optional<State> stateAfter(const Table& table, State state, Event event) {
    for (const Transition<State, Event>& row : table) {
        if (row.event == event && row.from.contains(state)) {
            return row.to;
        }
    }
    return std::nullopt;
}

} // namespace thermarover::mission
