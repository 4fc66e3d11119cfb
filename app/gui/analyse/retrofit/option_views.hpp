#pragma once

#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"

#include "thermarover/climate_jobs/retrofit.hpp"

class QLabel;
class QTabWidget;

namespace thermarover::gui {

/// A study's verdict and tables, with a chart of the table that is in front.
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
    bool showsRenewals() const;

    Table* measures_;
    Table* losses_;
    Table* table_; ///< Of the combinations of renewals. Choosing one in it or on the chart marks it in both.
    QTabWidget* tabs_;
    QLabel* verdict_;
    QLabel* basis_;
    ContentOrHint* centre_;
    ContentOrHint* details_;
    std::optional<RetrofitResult> result_;
    std::vector<QPointF> dots_; ///< Where each option is on the chart.
};

} // namespace thermarover::gui
