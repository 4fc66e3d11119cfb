#include "gui/widgets/plots/plot.hpp"

#include <qcustomplot.h>

namespace thermarover::gui {

Plot::Plot(const QString& accessibleName) : plot_(new QCustomPlot) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(plot_);
    plot_->setAccessibleName(accessibleName);
    plot_->setFocusPolicy(Qt::NoFocus);
    plot_->setMinimumHeight(110);
    applyTheme();
}

void Plot::countWholeNumbers() {
    auto ticker = QSharedPointer<QCPAxisTickerFixed>::create();
    ticker->setScaleStrategy(QCPAxisTickerFixed::ssMultiples);
    ticker->setTickCount(12);
    plot_->xAxis->setTicker(ticker);
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::StyleChange) {
        applyTheme();
    }
}

void Plot::applyTheme() {
    const QPalette theme = QApplication::palette();
    plot_->setBackground(theme.base());
    plot_->legend->setTextColor(theme.color(QPalette::Text));
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis, plot_->yAxis2}) {
        const QPen pen(theme.color(QPalette::PlaceholderText));
        axis->setBasePen(pen);
        axis->setTickPen(pen);
        axis->setSubTicks(false);
        axis->setTickLabelColor(pen.color());
        axis->setLabelColor(theme.color(QPalette::Text));
        axis->grid()->setPen(QPen(theme.color(QPalette::Mid), 0, Qt::DotLine));
        axis->grid()->setZeroLinePen(axis->grid()->pen());
    }
    plot_->replot(QCustomPlot::rpQueuedReplot);
}

} // namespace thermarover::gui
