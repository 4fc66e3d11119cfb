#include "gui/analyse/retrofit/option_views.hpp"

#include "gui/widgets/common/theme.hpp"

#include "thermarover/painting/retrofit_painting.hpp"

#include <QMouseEvent>

namespace thermarover::gui {

OptionViews::OptionViews()
    : table_(new Table(tr("Retrofit options"), retrofitHeadings(), {0, 1, 2, 3, 4, 5})),
      centre_(new ContentOrHint(
          this, {tr("Which layers are worth renewing?"),
                 tr("Describe the building on the right, and rank the renewals. A year is simulated with each.")})),
      details_(new ContentOrHint(table_, {.text = tr("The options are listed here.")})) {
    setAccessibleName(tr("Saving over cost"));
    table_->onRowChosen([this](int) { update(); });
}

void OptionViews::showResult(std::optional<RetrofitResult> result) {
    result_ = std::move(result);
    table_->keepRows(0);
    for (std::size_t index = 0; result_ && index < result_->options.size(); ++index) {
        table_->addRow(retrofitRow(result_->settings.envelope, result_->options, index));
    }
    table_->fitColumns();
    table_->showSelectedRow(result_ && result_->options.size() > 1 ? 1 : -1);
    centre_->showContent(result_.has_value());
    details_->showContent(result_.has_value());
    update();
}

void OptionViews::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    places_ = result_ ? paintRetrofitChart(painter, rect(), colours(), result_->options, table_->selectedRow())
                      : std::vector<QPointF>();
}

void OptionViews::mousePressEvent(QMouseEvent* event) {
    const auto nearest =
        std::ranges::min_element(places_, {}, [&](QPointF place) { return QLineF(place, event->position()).length(); });
    if (nearest != places_.end()) {
        table_->showSelectedRow(static_cast<int>(nearest - places_.begin()));
        update();
    }
}

} // namespace thermarover::gui
