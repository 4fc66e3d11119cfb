#include "bcf_archive.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/work_orders/handing_over.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <utility>

namespace thermarover {
namespace work {
namespace {

struct TopicComment {
    std::string guid;
    std::string author;
    std::string text;
    std::optional<double> time;
};

struct Topic {
    std::string guid;
    std::string title;
    std::string status;
    std::string owner;
    std::string due;
    std::optional<double> modified;
    std::vector<TopicComment> comments;
};

/// BCF leaves the words to each project. These are the usual ones, without blanks and signs.
std::optional<WorkState> stateOfStatus(const std::string& status) {
    static const std::map<WorkState, std::vector<std::string>> words{
        {WorkState::Open, {"open", "new", "active", "assigned", "reopened", "reopen", "todo", "offen"}},
        {WorkState::InProgress, {"inprogress", "started", "ongoing", "inbearbeitung"}},
        {WorkState::Mended,
         {"resolved", "closed", "done", "fixed", "solved", "completed", "mended", "erledigt", "geschlossen"}},
        {WorkState::Closed, {"cancelled", "canceled", "rejected", "wontfix", "void"}}};
    std::string word = lowerCase(status);
    std::erase_if(word, [](char letter) { return letter < 'a' || letter > 'z'; });
    for (const auto& [state, spellings] : words) {
        if (has(spellings, word)) {
            return state;
        }
    }
    return std::nullopt;
}

std::optional<double> timeIn(pugi::xml_node node) {
    if (const auto time = parseTimestamp(trimmed(node.text().get()))) {
        return time->unixTime();
    }
    return std::nullopt;
}

std::string guidIn(pugi::xml_node node) {
    std::string guid = lowerCase(node.attribute("Guid").value());
    std::erase_if(guid, [](char sign) { return sign == '{' || sign == '}' || sign == ' '; });
    return guid;
}

Topic topicIn(const std::string& name, const std::string& markup, const std::filesystem::path& file) {
    pugi::xml_document document;
    const bool isXml = document.load_buffer(markup.data(), markup.size());
    const pugi::xml_node node = document.child("Markup").child("Topic");
    if (!isXml || node.empty()) {
        throw InputError({file}, inQuotes(name) + " in it is not the markup of a topic", "Export it again as BCF 2.1.");
    }
    const auto textOf = [&](pugi::xml_node parent, const char* child) {
        std::string text(trimmed(parent.child_value(child)));
        if (!isUtf8(text)) {
            text = decodeText(text);
        }
        return text;
    };
    Topic topic{guidIn(node),
                textOf(node, "Title"),
                node.attribute("TopicStatus").value(),
                textOf(node, "AssignedTo"),
                textOf(node, "DueDate"),
                timeIn(node.child("ModifiedDate"))};
    // Version 3 has the comments within the topic.
    for (const pugi::xml_node parent : {node.parent(), node.child("Comments")}) {
        for (const pugi::xml_node comment : parent.children("Comment")) {
            topic.comments.push_back({guidIn(comment), textOf(comment, "Author"), textOf(comment, "Comment"),
                                      timeIn(comment.child("Date"))});
        }
    }
    return topic;
}

void takeComments(WorkOrder& order, const Topic& topic) {
    for (const TopicComment& comment : topic.comments) {
        const std::string text = comment.author.empty() ? comment.text : comment.author + ": " + comment.text;
        const bool isKnown =
            comment.author == "Thermarover" || std::ranges::any_of(order.history, [&](const WorkEvent& event) {
                return comment.guid.empty() ? event.text == text : event.source == comment.guid;
            });
        if (!isKnown && !comment.text.empty()) {
            order.enter({std::min(comment.time.value_or(unixTime()), unixTime()), order.state, text, comment.guid});
        }
    }
}

/// When the job entered the state that it has.
double timeOfState(const WorkOrder& order) {
    const auto earlier = std::find_if(order.history.rbegin(), order.history.rend(),
                                      [&](const WorkEvent& event) { return event.state != order.state; });
    return earlier.base()->time;
}

/// Whether a returned state is only what we wrote for the one that the job has.
bool isEcho(WorkState returned, const WorkOrder& order) {
    return returned == order.state || (returned == WorkState::Open && order.state == WorkState::Reopened) ||
           (returned == WorkState::Mended && order.isEnded());
}

void takeTopic(Project& project, int number, const Topic& topic, Account& account) {
    WorkOrder& order = workOrderNumbered(project, number);
    const double stateSince = timeOfState(order);
    const auto state = stateOfStatus(topic.status);
    takeComments(order, topic);
    // The job may have been confirmed or reopened while the file was away.
    if (topic.modified && *topic.modified < stateSince) {
        if (state && !isEcho(*state, order)) {
            account.leftOut(fmt::format("Job {} stays {}: the file's {} is older than that.", number,
                                        workStateNames(order.state), inQuotes(topic.status)));
        }
        return;
    }
    if (!topic.owner.empty()) {
        order.owner = topic.owner;
    }
    if (const auto due = parseTimestamp(topic.due)) {
        order.due = dueDateOf(due->text());
    } else if (!topic.due.empty()) {
        account.leftOut(fmt::format("The due date {} of job {} is not a date.", inQuotes(topic.due), number));
    }
    if (!state) {
        account.leftOut(fmt::format("Job {} stays {}: its status {} is not known.", number, workStateNames(order.state),
                                    inQuotes(topic.status)));
    } else if (!isEcho(*state, order)) {
        // A program that has left our date as it was does not say when the work was done.
        std::optional<double> when;
        if (topic.modified && *topic.modified > stateSince && *topic.modified < unixTime()) {
            when = topic.modified;
        }
        const std::string next = markWorkOrder(project, number, *state,
                                               "It came back as " + inQuotes(topic.status) + " in a BCF file.", when);
        account.used(std::string(trimmed(fmt::format("Job {} is now {}. {}", number,
                                                     workStateNames(workOrderNumbered(project, number).state), next))));
    }
}

} // namespace
} // namespace work

int takeReturnedBcf(Project& project, const std::filesystem::path& file, Account& account) {
    using namespace work;
    const ArchiveFiles markups = readMarkups(file);
    account.begin(file);
    Project changed = project;
    std::vector<std::string> foreign;
    for (const auto& [name, markup] : markups) {
        const Topic topic = topicIn(name, markup, file);
        const auto order = std::ranges::find(project.workOrders, topic.guid, &WorkOrder::guid);
        if (order == project.workOrders.end()) {
            foreign.push_back(inQuotes(topic.title));
        } else {
            takeTopic(changed, order->number, topic, account);
        }
    }
    if (foreign.size() == markups.size()) {
        throw InputError({file}, "none of its topics is a job of this project",
                         "Open the project that the jobs were handed over from.");
    }
    if (!foreign.empty()) {
        account.leftOut("These topics are no jobs of this project: " + listed(foreign) + ".");
    }
    int count = 0;
    for (const WorkOrder& order : project.workOrders) {
        if (order != workOrderNumbered(changed, order.number)) {
            ++count;
        }
    }
    account.used(fmt::format("It has {} of this project, and changes {}.",
                             counted(markups.size() - foreign.size(), "job"), count));
    project = std::move(changed);
    return count;
}

} // namespace thermarover
