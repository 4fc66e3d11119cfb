#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/viewport/viewport.hpp"

#include "thermarover/airflow/comfort.hpp"

namespace thermarover::gui {

QString titleOf(AirQuantity quantity, const ThermalDisplay& display);
QString formatAir(AirQuantity quantity, double value, const ThermalDisplay& display);

/// The room with its vents, and the solution in it. A click probes the air, or places a vent.
class AirView : public Viewport {
    Q_OBJECT

public:
    enum class Surroundings { Furniture, Scan, Walls };

    struct Look {
        AirQuantity quantity = AirQuantity::Speed;
        Surroundings surroundings = Surroundings::Furniture;
        int sliceAxis = 1; ///< Negative for no slice.
        double sliceShare = 0.5;
        bool streamlines = true;
        std::optional<double> isoLevel;
    };

    explicit AirView(Session& session);

    const Look& look() const { return look_; }
    void change(const std::function<void(Look&)>& how);
    /// The next click on a surface adds such a vent.
    void place(VentKind kind);
    const std::vector<Point3>& probes() const { return probes_; }
    void clearProbes();

Q_SIGNALS:
    void probesChanged();
    void placed();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void redraw();
    void closeRoom();
    void addSurroundings(SceneContent& content) const;
    void addSolution(SceneContent& content) const;
    void annotateRoom();
    void click(const std::optional<Pick>& pick);

    Session& session_;
    Look look_;
    std::optional<VentKind> placing_;
    std::vector<Point3> probes_;
    std::optional<AirCase> room_;
    QString trouble_; ///< Why there is none.
    std::optional<AirflowSetup> closedFor_;
    std::optional<Pose3> framedFor_;
};

} // namespace thermarover::gui
