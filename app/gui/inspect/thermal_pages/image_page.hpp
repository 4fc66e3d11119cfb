#pragma once

#include "gui/inspect/scan_view/inspect_page.hpp"

namespace thermarover::gui {

class ContentOrHint;
class ImageView;
class PosingRows;
class RadiometryRows;
class ScaleRows;
class Table;

/// The project's thermograms and photographs: measuring on them, and projecting them onto the scan. It needs no scan.
class ImagePage : public InspectPage {
    Q_OBJECT

public:
    explicit ImagePage(ScanView& view);

    QString title() const override { return tr("Images"); }
    QWidget* makeDetails() override;
    QWidget* makeSide() override;
    Layout centreLayout() const override;
    void refresh(const Scan& /*scan*/, bool /*another*/) override {}
    std::vector<Annotation> annotations() const override;
    Readout readout() const override;
    bool takePick(const Pick& pick) override;
    void forgetPicks(bool all) override;

private:
    const Shot* shot() const { return session().project().findShot(known_.image.id); }
    void addMeasuring();
    void chooseThermograms();
    void choosePhotographs();
    void addSaving();
    void editShot(const QString& description, const std::function<void(Shot&)>& change);
    Shot shotToShow() const;
    void showAlbums();
    void takeOutAlbum(const std::string& scan);
    void showTemperatures();
    void followDocument();
    void fillTable();
    void showImage();

    Shot known_; ///< A copy of the image that is shown.
    Grid<float> temperatures_;
    std::map<std::string, ValueRange> levels_; ///< The user's colour scales, by the ids of their images.
    ImageView* image_;
    ContentOrHint* side_;
    Table* table_;
    ScaleRows* scale_ = nullptr;
    RadiometryRows* radiometry_ = nullptr;
    PosingRows* posing_ = nullptr;
    QComboBox* albums_ = nullptr;
    QComboBox* tool_ = nullptr;
    QPushButton* clear_ = nullptr;
    QPushButton* save_ = nullptr;
    QPushButton* remove_ = nullptr;
};

} // namespace thermarover::gui
