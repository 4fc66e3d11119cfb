#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/viewport/viewport.hpp"

#include "thermarover/airflow/comfort.hpp"
#include "thermarover/painting/air_painting.hpp"

namespace thermarover::gui {

/// In the order in which they are listed.
inline constexpr std::array airQuantities{AirQuantity::Temperature, AirQuantity::Speed, AirQuantity::Vote,
                                          AirQuantity::Dissatisfied, AirQuantity::Draught};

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
    void beginPlacingVent(VentKind kind);
    const std::vector<Point3>& probes() const { return probes_; }
    void clearProbes();

Q_SIGNALS:
    void probesChanged();
    void ventPlaced();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void redraw();
    void updateRoom();
    void addSurroundings(SceneContent& content) const;
    void addSurfaceTemperatures(SceneContent& content) const;
    void addScan(SceneContent& content, const Scan& scan) const;
    void addSolution(SceneContent& content) const;
    void annotateRoom();
    void click(const std::optional<Pick>& pick);
    void addVent(VentKind kind, const Point3& position);
    void addProbe(const Point3& clicked);

    Session& session_;
    Look look_;
    std::optional<VentKind> placing_;
    std::vector<Point3> probes_;
    std::optional<AirCase> room_;
    QString whyNoRoom_;
    std::optional<AirflowSetup> roomMadeFor_;
    std::optional<Pose3> framedFor_; ///< The pose of the room that the camera was last pointed at.
};

} // namespace thermarover::gui
