/* ESP-IDF's SPI master. A transaction is over as soon as it is queued. */
#pragma once

#include "../inklut_esp32.h"
#include "../inklut_freertos.h"

typedef enum { SPI1_HOST, SPI2_HOST, SPI3_HOST, HSPI_HOST = 1, VSPI_HOST = 2 } spi_host_device_t;

#define SOC_SPI_MAXIMUM_BUFFER_SIZE 64
#define SPI_DMA_DISABLED 0
#define SPI_DMA_CH_AUTO 3
#define SPI_MASTER_FREQ_8M 8000000
#define SPI_MASTER_FREQ_40M 40000000
#define SPI_MASTER_FREQ_10M 10000000
#define SPI_MASTER_FREQ_20M 20000000
#define SPICOMMON_BUSFLAG_MASTER 1
#define SPI_DEVICE_3WIRE 4
#define SPI_DEVICE_HALFDUPLEX 16
#define SPI_DEVICE_NO_DUMMY 64
#define SPI_TRANS_USE_RXDATA 4
#define SPI_TRANS_USE_TXDATA 8
#define SPI_TRANS_CS_KEEP_ACTIVE 256

typedef struct {
  int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num;
  int data4_io_num, data5_io_num, data6_io_num, data7_io_num, max_transfer_sz;
  uint32_t flags;
  int intr_flags;
} spi_bus_config_t;

typedef struct spi_transaction_t {
  uint32_t flags;
  uint16_t cmd;
  uint64_t addr;
  size_t length, rxlength;
  void *user;
  union {
    const void *tx_buffer;
    uint8_t tx_data[4];
  };
  union {
    void *rx_buffer;
    uint8_t rx_data[4];
  };
} spi_transaction_t;

typedef struct {
  uint8_t command_bits, address_bits, dummy_bits, mode;
  uint16_t duty_cycle_pos, cs_ena_pretrans;
  uint8_t cs_ena_posttrans;
  int clock_speed_hz, input_delay_ns, spics_io_num;
  uint32_t flags;
  int queue_size;
  void (*pre_cb)(spi_transaction_t *);
  void (*post_cb)(spi_transaction_t *);
} spi_device_interface_config_t;

typedef struct InklutSpiDevice *spi_device_handle_t;

#define spi_bus_initialize(host, config, dma) inklut_ok()
#define spi_bus_free(host) inklut_ok()
#define spi_bus_remove_device(device) inklut_ok()
#define spi_device_acquire_bus(device, ticks) inklut_ok()
#define spi_device_release_bus(device) ((void)0)
#define spi_device_polling_transmit spi_device_transmit

#ifdef __cplusplus
extern "C" {
#endif

esp_err_t spi_bus_add_device(int host, const spi_device_interface_config_t *config, spi_device_handle_t *device);
esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction, TickType_t ticks);
esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction, TickType_t ticks);

#ifdef __cplusplus
}
#endif
