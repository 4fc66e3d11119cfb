#include "gui/analyse/retrofit/option_views.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/painting/retrofit_painting.hpp"

#include <QLabel>
#include <QMouseEvent>
#include <QTabWidget>
#include <QVBoxLayout>

namespace thermarover::gui {

OptionViews::OptionViews()
    : measures_(new Table(tr("Measures"), QStringList{tr("Buy")} + measureHeadings(), {3, 4, 5, 6, 7})),
      losses_(new Table(tr("Losses"), lossHeadings() << QString(), {2, 3, 4})),
      table_(new Table(tr("Retrofit options"), retrofitHeadings(), {0, 1, 2, 3, 4, 5})),
      tabs_(new QTabWidget),
      verdict_(makeNote()),
      basis_(makeNote()) {
    setAccessibleName(tr("Chart of savings against cost"));
    verdict_->setAccessibleName(tr("Recommendation"));
    verdict_->setForegroundRole(QPalette::WindowText);
    verdict_->setContentsMargins(10, 8, 10, 8);
    basis_->setAccessibleName(tr("What it rests on"));
    basis_->setAlignment(Qt::AlignTop);
    basis_->setContentsMargins(10, 6, 10, 6);
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(verdict_);
    column->addWidget(this, 1);
    auto* scrolled = new QScrollArea;
    scrolled->setFrameShape(QFrame::NoFrame);
    scrolled->setWidgetResizable(true);
    scrolled->setWidget(basis_);
    tabs_->setDocumentMode(true);
    tabs_->addTab(measures_, tr("Measures"));
    tabs_->addTab(losses_, tr("Losses"));
    tabs_->addTab(scrolled, tr("What it rests on"));
    tabs_->addTab(table_, tr("All renewals"));
    centre_ = new ContentOrHint(
        content, {tr("What is worth buying?"), tr("Describe the building on the right, give a budget, and ask for a "
                                                  "recommendation. A year is simulated with each measure.")});
    details_ = new ContentOrHint(tabs_, {.text = tr("The measures and the findings' losses are listed here.")});
    connect(tabs_, &QTabWidget::currentChanged, this, qOverload<>(&QWidget::update));
    table_->onRowChosen([this](int) { update(); });
}

bool OptionViews::showsRenewals() const {
    return tabs_->currentWidget() == table_;
}

void OptionViews::showResult(std::optional<RetrofitResult> result) {
    result_ = std::move(result);
    measures_->keepRows(0);
    losses_->keepRows(0);
    table_->keepRows(0);
    int selected = -1;
    if (result_) {
        verdict_->setText(joined(result_->verdict, " "));
        basis_->setText(joined(result_->basis, "\n"));
        for (const Measure& measure : result_->budget.measures) {
            measures_->addRow(QStringList{measure.chosen ? tr("Yes") : tr("No")} + measureRow(measure));
        }
        for (const FindingLoss& each : result_->losses) {
            losses_->addRow(lossRow(each) << toQt(each.loss.remark).trimmed());
        }
        for (std::size_t index = 0; index < result_->options.size(); ++index) {
            table_->addRow(retrofitRow(result_->settings.envelope, result_->options, index));
        }
        // The first option renews nothing, so the best renewal is the second.
        if (result_->options.size() > 1) {
            selected = 1;
        }
    }
    for (Table* table : {measures_, losses_, table_}) {
        table->fitColumns();
    }
    table_->showSelectedRow(selected);
    centre_->showContent(result_.has_value());
    details_->showContent(result_.has_value());
    update();
}

void OptionViews::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    dots_.clear();
    if (result_ && showsRenewals()) {
        dots_ = paintRetrofitChart(painter, rect(), colours(), result_->options, table_->selectedRow());
    } else if (result_ && result_->budget.together.cost > 0) {
        paintMeasureChart(painter, rect().adjusted(12, 10, -12, 0), colours(), result_->budget.shortList());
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
