#pragma once

#include "gui/inspect/colouring.hpp"
#include "gui/session/workspace.hpp"

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QLineEdit;
class QSlider;

namespace thermarover::gui {

class ContentOrHint;
class Form;
class HistogramPlot;

/// Shows one of the project's scans in 3D, with a histogram of what it is coloured by.
class InspectWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit InspectWorkspace(Session& session);

    QStringList filePatterns() const override;
    QString fileDescription() const override { return tr("Scans"); }
    void openFile(const std::filesystem::path& file) override;
    bool shows(const Selection& selection) const override { return !selection.scan.empty(); }

private:
    QWidget* makeCentre();
    QWidget* makeProperties();
    void followDocument();
    void showScan();
    void recolour(std::optional<ValueRange> range = {});
    void showColouring(const Colouring& colouring);
    void showPicked(qint64 point);
    void editScan(const QString& description,
                  const std::function<void(std::vector<Scan>&, std::vector<Scan>::iterator)>& change);

    Session& session_;
    Asset<PointCloud> cloud_; ///< The one shown.
    Box3 bounds_;
    Viewport* viewport_;
    HistogramPlot* histogram_;
    std::vector<ContentOrHint*> pages_;
    Form* form_ = nullptr;
    QLineEdit* name_ = nullptr;
    QLabel* points_ = nullptr;
    QLabel* size_ = nullptr;
    QComboBox* choice_ = nullptr;
    QDoubleSpinBox* low_ = nullptr;
    QDoubleSpinBox* high_ = nullptr;
    QSlider* ceiling_ = nullptr;
    QLabel* picked_ = nullptr;
};

} // namespace thermarover::gui
