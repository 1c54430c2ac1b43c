from shaftlab.startup import tune_memory

tune_memory()  # as the commands do
