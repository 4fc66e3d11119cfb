#include "gui/analyse/ambient_query.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"

namespace thermarover::gui {

namespace {

/// The period to show after the readings have changed. New readings must not lie hidden outside it, nor be squeezed
/// against its end by much older ones.
Period periodAfterChange(const Period& chosen, const Period& before, const std::vector<Series>& ambient) {
    constexpr double weekSeconds = 7 * 86400;
    const Period after = periodOf(ambient);
    if (after.from == before.from && after.until == before.until) {
        return chosen;
    }
    Period period;
    if (after.from == before.from && after.until > before.until + weekSeconds) {
        period.from = after.until;
        for (const Series& series : ambient) {
            const auto added = within(*series.samples, {.from = before.until + 1});
            if (!added.empty()) {
                period.from = std::min(period.from, added.front().time);
            }
        }
    }
    return period;
}

} // namespace

AmbientQuery::AmbientQuery(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session.document(), &Document::changed, this, &AmbientQuery::followDocument);
}

Period AmbientQuery::period() const {
    if (seen_.empty()) {
        return {0, 0};
    }
    const Period whole = periodOf(seen_);
    return {std::clamp(period_.from, whole.from, whole.until), std::clamp(period_.until, whole.from, whole.until)};
}

bool AmbientQuery::hasSimulated() const {
    return std::any_of(seen_.begin(), seen_.end(), [&](const Series& series) {
        return series.simulated && !within(*series.samples, period_).empty();
    });
}

void AmbientQuery::setQuantity(Quantity quantity) {
    quantity_ = quantity;
    update();
}

void AmbientQuery::setPeriod(const Period& period) {
    period_ = period;
    update();
}

void AmbientQuery::followDocument(Document::Changes changes) {
    const std::vector<Series>& ambient = session_.project().ambient;
    if (ambient == seen_) {
        if (!ambient.empty() && changes.testAnyFlags(Document::Network | Document::Scans)) {
            Q_EMIT changed();
        }
        return;
    }
    period_ = periodAfterChange(period_, periodOf(seen_), ambient);
    seen_ = ambient;
    const bool hasQuantity = std::ranges::find(ambient, quantity_, &Series::quantity) != ambient.end();
    if (!ambient.empty() && !hasQuantity) {
        quantity_ = ambient.front().quantity;
    }
    update();
}

void AmbientQuery::update() {
    rooms_ = summariseRooms(seen_, quantity_, period());
    Q_EMIT changed();
}

} // namespace thermarover::gui
