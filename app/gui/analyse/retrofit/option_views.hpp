#pragma once

#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"

#include "thermarover/climate_jobs/retrofit.hpp"

namespace thermarover::gui {

/// The chart and the table of a study's options. Choosing one in either marks it in both.
class OptionViews : public QWidget {
    Q_OBJECT

public:
    OptionViews();

    QWidget* centre() const { return centre_; }
    QWidget* details() const { return details_; }
    const std::optional<RetrofitResult>& result() const { return result_; }
    void showResult(std::optional<RetrofitResult> result);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    Table* table_;
    ContentOrHint* centre_;
    ContentOrHint* details_;
    std::optional<RetrofitResult> result_;
    std::vector<QPointF> dots_; ///< Where each option is on the chart.
};

} // namespace thermarover::gui
