#include "gui/analyse/retrofit/layer_dialog.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTableWidget>

namespace thermarover::gui {
namespace {

/// A property of a layer in the unit that people know, which is not always the one in which it is stored.
struct LayerColumn {
    QString heading;
    NumberRange range;
    std::function<double(const MaterialLayer&)> get;
    std::function<void(MaterialLayer&, double)> set;
    bool needsThickness = false;
};

/// The material stays the same, so the resistance and the heat capacity scale with the thickness.
void setLayerThickness(MaterialLayer& layer, double millimetres) {
    const double metres = millimetres / 1000;
    if (layer.thickness > 0) {
        const double factor = metres / layer.thickness;
        layer.resistance *= factor;
        layer.capacity *= factor;
    }
    layer.thickness = metres;
}

std::vector<LayerColumn> layerColumns() {
    const auto plain = [](const QString& heading, const NumberRange& range, double MaterialLayer::*member) {
        return LayerColumn{heading, range, [member](const MaterialLayer& layer) { return layer.*member; },
                           [member](MaterialLayer& layer, double value) { layer.*member = value; }};
    };
    return {{Session::tr("Thickness\nmm"),
             {0.1, 3000, 5, 1},
             [](const MaterialLayer& layer) { return 1000 * layer.thickness; },
             setLayerThickness,
             true},
            {Session::tr("Conductivity\nW/(m K)"),
             {0.001, 500, 0.005, 4},
             &MaterialLayer::conductivity,
             [](MaterialLayer& layer, double value) { layer.resistance = layer.thickness / value; },
             true},
            plain(Session::tr("R as built\nm² K/W"), {0.0001, 1000, 0.1, 4}, &MaterialLayer::resistance),
            {Session::tr("Heat capacity\nkJ/(m³ K)"),
             {0, 6000, 50},
             [](const MaterialLayer& layer) { return layer.capacity / layer.thickness / 1000; },
             [](MaterialLayer& layer, double value) { layer.capacity = 1000 * value * layer.thickness; },
             true},
            plain(Session::tr("Service life\nyears (0: no ageing)"), {0, 1000, 5}, &MaterialLayer::serviceLife),
            plain(Session::tr("Renewal cost\nper m²"), {0, 1e9, 5, 2}, &MaterialLayer::cost)};
}

class LayerDialog : public QDialog {
public:
    LayerDialog(Session& session, QWidget* parent, Part part)
        : QDialog(parent),
          session_(session),
          construction_(session.project().retrofit.settings.envelope[static_cast<int>(part)]) {
        setWindowTitle(Session::tr("%1, from the outside in").arg(toQt(construction_.name)));
        QStringList headings{Session::tr("Layer")};
        for (const LayerColumn& column : columns_) {
            headings.append(column.heading);
        }
        table_->setColumnCount(static_cast<int>(headings.size()));
        table_->setHorizontalHeaderLabels(headings);
        table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
        table_->setTabKeyNavigation(false);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        const QPushButton* add = buttons->addButton(Session::tr("Add a layer below"), QDialogButtonBox::ResetRole);
        const QPushButton* remove = buttons->addButton(Session::tr("Remove the layer"), QDialogButtonBox::ResetRole);
        connect(add, &QPushButton::clicked, this, [this] { addLayer(); });
        connect(remove, &QPushButton::clicked, this, [this] { removeLayer(); });
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(buttons, &QDialogButtonBox::accepted, this, [this, part] { store(part); });
        auto* column = new QVBoxLayout(this);
        column->addWidget(table_);
        column->addWidget(note_);
        column->addWidget(buttons);
        resize(900, 340);
        fill();
    }

private:
    /// The layer of the current row, or else the last.
    std::vector<MaterialLayer>::iterator chosen() {
        if (table_->currentRow() < 0) {
            return construction_.layers.end() - 1;
        }
        return construction_.layers.begin() + table_->currentRow();
    }

    void addLayer() {
        construction_.layers.insert(chosen() + 1, MaterialLayer::of("Mineral wool", 0.05, 0.04, 30, 840));
        fill();
    }

    void removeLayer() {
        if (construction_.layers.size() > 1) {
            construction_.layers.erase(chosen());
        }
        fill();
    }

    void fill() {
        table_->setRowCount(0);
        table_->setRowCount(static_cast<int>(construction_.layers.size()));
        for (int row = 0; row < table_->rowCount(); ++row) {
            auto* name = new QLineEdit(toQt(construction_.layers[row].name));
            name->setAccessibleName(Session::tr("Name of layer %1").arg(row + 1));
            name->setCursorPosition(0);
            connect(name, &QLineEdit::textEdited, this, [this, row](const QString& text) {
                construction_.layers[row].name = text.trimmed().toStdString();
            });
            table_->setCellWidget(row, 0, name);
            for (int columnNumber = 0; const LayerColumn& column : columns_) {
                auto* field = new QDoubleSpinBox;
                field->setAccessibleName(
                    Session::tr("%1 of layer %2").arg(column.heading.section('\n', 0, 0)).arg(row + 1));
                field->setDecimals(column.range.decimals);
                field->setRange(column.range.least, column.range.most);
                field->setSingleStep(column.range.step);
                field->setKeyboardTracking(false);
                connect(field, &QDoubleSpinBox::valueChanged, this, [this, row, &column](double value) {
                    column.set(construction_.layers[row], value);
                    showFigures();
                });
                table_->setCellWidget(row, ++columnNumber, field);
            }
        }
        showFigures();
    }

    void showFigures() {
        for (int row = 0; row < table_->rowCount(); ++row) {
            for (int columnNumber = 0; const LayerColumn& column : columns_) {
                auto* field = static_cast<QDoubleSpinBox*>(table_->cellWidget(row, ++columnNumber));
                field->setEnabled(!column.needsThickness || construction_.layers[row].thickness > 0);
                if (field->isEnabled()) {
                    field->setSpecialValueText({});
                    showValue(field, column.get(construction_.layers[row]));
                } else {
                    field->setSpecialValueText("–");
                    showValue(field, 0);
                }
            }
        }
        note_->setText(
            Session::tr("The U-value is %1 W/(m² K) as built, and %2 now.")
                .arg(formatNumber(construction_.uValue(), 2),
                     formatNumber(aged(construction_, session_.project().retrofit.settings.ageing).uValue(), 2)));
    }

    void store(Part part) {
        takeTypedText();
        try {
            requireUsable(construction_);
            if (session_.edit(Session::tr("Change the layers"), [&](Project& project) {
                    project.retrofit.settings.envelope[static_cast<int>(part)] = construction_;
                })) {
                accept();
            }
        } catch (const InputError& error) {
            note_->setText(QString::fromUtf8(error.what()));
        }
    }

    Session& session_;
    Construction construction_;
    const std::vector<LayerColumn> columns_ = layerColumns();
    QTableWidget* table_ = new QTableWidget;
    QLabel* note_ = makeNote();
};

} // namespace

void editLayers(Session& session, QWidget* parent, Part part) {
    LayerDialog(session, parent, part).exec();
}

} // namespace thermarover::gui
