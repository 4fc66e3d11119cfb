#pragma once

#include "gui/plan_view/plan_page.hpp"

#include "thermarover/routing/audit.hpp"

namespace thermarover::gui {

/// Which rooms a profile cannot use, and what to mend first.
class AuditPage : public PlanPage {
    Q_OBJECT

public:
    explicit AuditPage(Session& session);

    QWidget* makeDetails() override;
    void paintUnder(Canvas& canvas, const FloorScene& scene) const override;
    void paintOver(Canvas& canvas, const FloorScene& scene) const override;
    void paintOnTop(Canvas& canvas) const override;

Q_SIGNALS:
    void audited();

private:
    void addReportRows();
    void refresh();
    QWidget* makeRoomTable();
    QWidget* makeBarrierTable();
    const Barrier& barrierInRow(int row) const;

    std::optional<Audit> audit_;
    QString state_; ///< The audit's results, or why there are none.
};

} // namespace thermarover::gui
