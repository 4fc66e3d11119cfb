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
    setAccessibleName(tr("Chart of savings against cost"));
    table_->onRowChosen([this](int) { update(); });
}

void OptionViews::showResult(std::optional<RetrofitResult> result) {
    result_ = std::move(result);
    table_->keepRows(0);
    int selected = -1;
    if (result_) {
        for (std::size_t index = 0; index < result_->options.size(); ++index) {
            table_->addRow(retrofitRow(result_->settings.envelope, result_->options, index));
        }
        // The first option renews nothing, so the best renewal is the second.
        if (result_->options.size() > 1) {
            selected = 1;
        }
    }
    table_->fitColumns();
    table_->showSelectedRow(selected);
    centre_->showContent(result_.has_value());
    details_->showContent(result_.has_value());
    update();
}

void OptionViews::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    dots_.clear();
    if (result_) {
        dots_ = paintRetrofitChart(painter, rect(), colours(), result_->options, table_->selectedRow());
    }
}

void OptionViews::mousePressEvent(QMouseEvent* event) {
    const auto nearest =
        std::ranges::min_element(dots_, {}, [&](QPointF dot) { return QLineF(dot, event->position()).length(); });
    if (nearest != dots_.end()) {
        table_->showSelectedRow(static_cast<int>(nearest - dots_.begin()));
        update();
    }
}

} // namespace thermarover::gui
