#pragma once

#include <QWidget>

class QCustomPlot;

namespace thermarover::gui {

/// A QCustomPlot that follows the theme. Plots derive from it, so that its large header stays in this folder.
class Plot : public QWidget {
protected:
    explicit Plot(const QString& accessibleName);

    QCustomPlot& plot() { return *plot_; }
    /// Puts the x axis's ticks at whole numbers.
    void countWholeNumbers();
    void changeEvent(QEvent* event) override;

private:
    void applyTheme();

    QCustomPlot* plot_;
};

} // namespace thermarover::gui
