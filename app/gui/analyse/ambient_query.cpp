#include "gui/analyse/ambient_query.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"

namespace thermarover::gui {

AmbientQuery::AmbientQuery(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        const auto& ambient = session_.project().ambient;
        if (ambient == seen_) {
            if (!ambient.empty() && changes.testAnyFlags(Document::Network | Document::Scans)) {
                Q_EMIT changed();
            }
            return;
        }
        const Period before = periodOf(std::exchange(seen_, ambient));
        const Period after = periodOf(ambient);
        // New readings must not lie hidden outside the period, nor squeezed against its end by much older ones, nor all
        // behind another quantity.
        period_ = before.from == after.from && before.until == after.until ? period_ : Period{};
        if (after.from == before.from && after.until > before.until + 7 * 86400) {
            period_.from = after.until;
            for (const Series& series : ambient) {
                const auto later = within(*series.samples, {.from = before.until + 1});
                period_.from = later.empty() ? period_.from : std::min(period_.from, later.front().time);
            }
        }
        if (!ambient.empty() && std::none_of(ambient.begin(), ambient.end(),
                                             [&](const Series& series) { return series.quantity == quantity_; })) {
            quantity_ = ambient.front().quantity;
        }
        update();
    });
}

Period AmbientQuery::period() const {
    const Period whole = seen_.empty() ? Period{0, 0} : periodOf(seen_);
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

void AmbientQuery::update() {
    rooms_ = summariseRooms(seen_, quantity_, period());
    Q_EMIT changed();
}

} // namespace thermarover::gui
