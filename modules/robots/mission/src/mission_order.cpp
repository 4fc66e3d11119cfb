#include "thermarover/mission/mission_order.hpp"

#include "thermarover/mission/fleet_state.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

using Verb = MissionOrder::Verb;

/// Takes the robot's name or number off the front of `text`. Names may have blanks, so the longest that fits counts.
std::string takeRobot(std::string& text, const FleetState& state) {
    std::string robot;
    std::size_t length = 0;
    std::vector<std::string> names;
    for (const RobotState& each : state.robots) {
        names.push_back(each.name);
        for (const std::string& word : {each.name, std::to_string(names.size())}) {
            const bool endsThere =
                text.size() == word.size() || (text.size() > word.size() && text[word.size()] == ' ');
            const bool isBetter = word.size() > length || (word.size() == length && word == each.name);
            if (endsThere && isBetter && foldedCase(text.substr(0, word.size())) == foldedCase(word)) {
                robot = each.name;
                length = word.size();
            }
        }
    }
    if (robot.empty()) {
        throw InputError("there is no robot " + inQuotes(text), "The robots are " + listed(names) + ".");
    }
    text = std::string(trimmed(text.substr(length)));
    return robot;
}

std::string taskCalled(const std::string& text, const Network& network, const FleetState& state) {
    std::vector<std::string> named;
    for (const Message& each : state.tasks) {
        if (const message::Task& task = *each.as<message::Task>(); foldedCase(task.name) == foldedCase(text)) {
            named.push_back(task.node);
        }
    }
    if (named.size() > 1) {
        throw InputError("several tasks are called " + inQuotes(text), "Give one of their ids: " + listed(named) + ".");
    }
    if (named.empty()) {
        return nodeCalled(network, text).id;
    }
    return named.front();
}

/// "L1 3.5,4 90"
message::Place parsePose(const std::string& text) {
    const std::vector<std::string_view> words = splitWords(text);
    if (words.size() >= 3) {
        const std::string_view point = words[words.size() - 2];
        const std::vector<std::string_view> numbers = splitAt(point, ',');
        const auto x = parseTypedNumber(numbers.front());
        const auto y = parseTypedNumber(numbers.back());
        if (const auto heading = parseTypedNumber(words.back()); numbers.size() == 2 && x && y && heading) {
            return {std::string(trimmed(text.substr(0, point.data() - text.data()))), {{*x, *y}, radians(*heading)}};
        }
    }
    throw InputError(inQuotes(text) + " is not a floor, a point and a heading", "Write it like L1 3.5,4 90.");
}

} // namespace

/// Ids may have colons of their own, so each colon is tried as the separator.
const Edge& laneCalled(const Network& network, const std::string& text) {
    for (auto at = text.find(':'); at != std::string::npos; at = text.find(':', at + 1)) {
        if (const Edge* lane = findLane(network, {text.substr(0, at), text.substr(at + 1)})) {
            return *lane;
        }
    }
    const auto colon = text.rfind(':');
    if (colon == std::string::npos) {
        throw InputError(inQuotes(text) + " is not a lane", "Write it as ID:ID, with the places at its two ends.");
    }
    const std::string from = text.substr(0, colon);
    const std::string to = text.substr(colon + 1);
    const Edge* lane = findLane(network, {nodeCalled(network, from).id, nodeCalled(network, to).id});
    if (lane == nullptr) {
        throw InputError(fmt::format("no lane joins {} and {}", inQuotes(from), inQuotes(to)),
                         "Block a lane by the places at its two ends.");
    }
    return *lane;
}

MissionOrder parseOrder(std::string_view line, const Network& network, const FleetState& state) {
    line = trimmed(line);
    const std::string_view word = line.substr(0, line.find(' '));
    const auto verb = verbNames.find(lowerCase(word));
    if (!verb) {
        throw InputError(inQuotes(word) + " is not an order", fmt::format("Type {}.", typedOrders));
    }
    MissionOrder order{*verb};
    std::string rest(trimmed(line.substr(word.size())));
    switch (*verb) {
    case Verb::Stop:
    case Verb::Cancel:
        // Whatever else is typed, these two must not be refused.
        return order;
    case Verb::Block:
    case Verb::Open:
        order.lane = keyOf(laneCalled(network, rest));
        return order;
    case Verb::Acknowledge:
        order.alert = static_cast<int>(std::clamp(parseTypedNumber(rest).value_or(0), 0.0, 1e9));
        if (order.alert == 0) {
            throw InputError(inQuotes(rest) + " is not the number of an alert", "Type it like acknowledge 3.");
        }
        return order;
    case Verb::Skip:
    case Verb::Retry:
        order.place = taskCalled(rest, network, state);
        return order;
    case Verb::Go:
        order.robot = takeRobot(rest, state);
        order.place = taskCalled(rest.substr(rest.starts_with("to ") ? 3 : 0), network, state);
        return order;
    case Verb::Locate:
        order.robot = takeRobot(rest, state);
        order.pose = parsePose(rest);
        return order;
    default:
        break;
    }
    if (!rest.empty() || *verb == Verb::TakeOut || *verb == Verb::HandBack) {
        order.robot = takeRobot(rest, state);
    }
    if (!rest.empty()) {
        throw InputError(inQuotes(rest) + " is too much for this order", "Give only the robot's name or number.");
    }
    return order;
}

Json toJson(const MissionOrder& order) {
    return {{"verb", verbNames(order.verb)},
            {"robot", order.robot},
            {"place", order.place},
            {"from", order.lane.first},
            {"to", order.lane.second},
            {"alert", order.alert},
            {"floor", order.pose.floor},
            {"position", Json::array({order.pose.pose.position.x, order.pose.pose.position.y})},
            {"yaw", order.pose.pose.yaw}};
}

MissionOrder orderFromJson(const JsonValue& json) {
    return {json["verb"].choice(verbNames),
            json["robot"].text(),
            json["place"].text(),
            {json["from"].text(), json["to"].text()},
            json["alert"].integer(0, std::numeric_limits<int>::max()),
            {json["floor"].text(), {json["position"].point(), json["yaw"].number()}}};
}

} // namespace thermarover
