#include "gui/finding_register/register_choice.hpp"

#include "thermarover/project/surveys.hpp"

namespace thermarover::gui {
namespace {

bool passes(const RegisterEntry& entry, RegisterChoice::Filter filter) {
    switch (filter) {
    case RegisterChoice::Filter::Outstanding:
        return entry.isOutstanding();
    case RegisterChoice::Filter::Changed:
        return entry.isOutstanding() && (entry.trend == Trend::New || entry.trend == Trend::Grown);
    case RegisterChoice::Filter::Unreviewed:
        return entry.isOutstanding() && entry.lastFound().finding.status == FindingStatus::Open;
    case RegisterChoice::Filter::All:
        break;
    }
    return true;
}

} // namespace

RegisterChoice::RegisterChoice(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Scans | Document::Floors | Document::Network | Document::Jobs)) {
            Q_EMIT changed();
        }
    });
    connect(&session.document(), &Document::replaced, this, [this] { choose(0); });
}

std::vector<RegisterEntry> RegisterChoice::listed() const {
    std::vector<RegisterEntry> entries = registerOf(session_.project());
    std::erase_if(entries,
                  [&](const RegisterEntry& entry) { return !passes(entry, filter_) && entry.number != number_; });
    return entries;
}

std::optional<RegisterEntry> RegisterChoice::chosen() const {
    if (number_ <= 0) {
        return std::nullopt;
    }
    for (RegisterEntry& entry : registerOf(session_.project())) {
        if (entry.number == number_) {
            return std::move(entry);
        }
    }
    return std::nullopt;
}

void RegisterChoice::choose(int number) {
    number_ = number;
    if (const auto entry = chosen()) {
        if (const Floor* floor = floorOf(session_.project(), *entry->lastFound().scan, entry->lastFound().finding)) {
            session_.document().showFloor(floor->id);
        }
    }
    Q_EMIT changed();
}

void RegisterChoice::setFilter(Filter filter) {
    filter_ = filter;
    choose(0);
}

} // namespace thermarover::gui
